package dev.rom.console.library;

import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
public class LibraryApplication {
    @Bean
    CommandLineRunner wipe(Books books) {
        return arguments -> books.everyRow().delete();
    }
}
