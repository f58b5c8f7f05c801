package dev.rom.quickstart;

import java.util.Map;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** Writes a user and a post, and prints them. */
// example: quickstart-application
@SpringBootApplication
public class Application {
    public static void main(String[] args) {
        SpringApplication.run(Application.class, args);
    }

    @Bean
    ApplicationRunner demo(AuthorRepository authors, Posts posts) {
        return args -> {
            Author jane = authors.create(Map.of("name", "Jane", "age", 30));
            posts.commands().create(Map.of("user_id", jane.id(), "title", "Hello"));
            System.out.println(authors.adults());
        };
    }
}
// end example
