package dev.rom.example;

import dev.rom.core.Container;
import java.io.PrintStream;

/** Adds a post, and prints what the database then holds. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        run(Application.fromEnvironment(), System.out);
    }

    static void run(Application application, PrintStream out) {
        // example: standalone-main
        try (Container rom = application.start()) {
            CompanyRepository companies = rom.repository(CompanyRepository.class);
            Company acme = companies.named("Acme").orElseGet(() -> rom.command(CreateCompany.class)
                    .call("Acme"));

            Post post = rom.command(CreatePost.class).call(new CreatePost.Input(acme.id(), "Anvils are back"));
            rom.command(UpdateStats.class).call(post.id(), new Stats(120, 7));

            companies.getByPk(acme.id()).posts().forEach(out::println);
            out.println(companies.reach(100));
        }
        // end example
    }
}
