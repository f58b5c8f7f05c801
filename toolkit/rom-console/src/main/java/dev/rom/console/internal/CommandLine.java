package dev.rom.console.internal;

import dev.rom.console.internal.generate.Generator;
import dev.rom.console.internal.prompt.Prompt;
import dev.rom.core.Rom;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Suggestions;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.flywaydb.core.Flyway;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.ClassUtils;

/** Runs one command line. */
public final class CommandLine {
    private static final String HELP = """
            Commands:
              prompt                 Opens the prompt. This is the default.
              new-migration NAME     Creates an empty, timestamped migration file.
              migrate                Applies the pending migrations.
              status                 Shows which migrations are applied.
              generate [TABLE...]    Writes relation classes and records for tables, or for all. Needs --package.
            Options:
              --app=CLASS            The Spring Boot application. Options with a dot in their name go to it.
              --url=URL --user=NAME  A database, instead of an application. The password is in ROM_PASSWORD.
              --gateway=NAME         The gateway to work on.
              --package=NAME         The package of generated classes.
              --schema=NAME          The database schema of their tables.
              --into=FOLDER          Where to write: the source root, or the folder of migrations.
            """;

    private final InputStream in;
    private final PrintStream out;
    private final PrintStream err;

    public CommandLine(InputStream in, PrintStream out, PrintStream err) {
        this.in = in;
        this.out = out;
        this.err = err;
    }

    /** Takes the project, unless the options are to name it. Returns the exit status. */
    public int run(String[] given, @Nullable Project known) {
        try {
            Arguments arguments = Arguments.parse(given);
            if (arguments.command().equals("help")) {
                out.print(HELP);
                return 0;
            }
            try (Project project = project(arguments, known)) {
                return run(arguments, project);
            }
        } catch (Arguments.Misuse e) {
            err.println(e.getMessage() + " Run 'help' for more.");
            return 2;
        } catch (RuntimeException e) {
            err.println(Failures.describe(e));
            return 1;
        }
    }

    private int run(Arguments arguments, Project project) {
        switch (arguments.command()) {
            case "new-migration" -> {
                Path folder =
                        arguments.option("into").map(Path::of).orElseGet(() -> folder(arguments.gateway(), project));
                out.println("Created "
                        + MigrationFiles.create(folder, String.join(" ", arguments.operands()), Clock.systemUTC()));
            }
            case "migrate" -> report(arguments, project, MigrationReport::migrate);
            case "status" -> report(arguments, project, MigrationReport::status);
            case "generate" -> {
                String target = arguments
                        .option("package")
                        .orElseThrow(() -> new Arguments.Misuse(
                                "Say where the classes belong, as in --package=com.example.store."));
                new Generator(
                                target,
                                Path.of(arguments.option("into").orElse("src/main/java")),
                                arguments.gateway(),
                                arguments.option("schema").orElse(""))
                        .generate(project.dataSource(arguments.gateway()), arguments.operands())
                        .forEach(out::println);
            }
            default -> {
                return new Prompt(project.container(), project.objects()).run(in, out);
            }
        }
        return 0;
    }

    private void report(Arguments arguments, Project project, BiFunction<String, Flyway, String> action) {
        migrations(arguments, project).forEach((gateway, flyway) -> {
            String label = "Gateway '" + gateway + "'";
            Map<String, Flyway> tenants = project.byTenant(gateway, flyway);
            if (tenants.isEmpty()) {
                out.println(action.apply(label, flyway));
            }
            tenants.forEach((tenant, own) -> out.println(action.apply(label + ", tenant '" + tenant + "'", own)));
        });
    }

    private static Project project(Arguments arguments, @Nullable Project known) {
        Optional<String> app = arguments.option("app");
        Optional<String> url = arguments.option("url");
        if (app.isEmpty() && !arguments.properties().isEmpty()) {
            throw new Arguments.Misuse(
                    "An option with a dot in its name is for a Spring Boot application, but --app names none.");
        } else if (known != null && (app.isPresent() || url.isPresent())) {
            throw new Arguments.Misuse(
                    "This console belongs to an application already, so it takes neither --app nor --url.");
        } else if (known != null) {
            return known;
        } else if (app.isPresent() == url.isPresent()) {
            throw new Arguments.Misuse(
                    "Name either a Spring Boot application with --app=CLASS, or a database with --url=URL.");
        } else if (app.isPresent()) {
            if (!ClassUtils.isPresent("dev.rom.boot.RomAutoConfiguration", CommandLine.class.getClassLoader())) {
                throw new UsageException("--app needs dev.rom:rom-spring-boot-starter on the class path.");
            }
            return new BootProject(app.get(), arguments.properties());
        }
        DriverManagerDataSource database = new DriverManagerDataSource(url.orElseThrow());
        database.setUsername(arguments.options().get("user"));
        database.setPassword(System.getenv("ROM_PASSWORD"));
        String location = arguments.gateway().equals(Rom.DEFAULT_GATEWAY)
                ? "db/migration"
                : "db/" + arguments.gateway() + "/migration";
        return new StandaloneProject(
                () -> {
                    throw new UsageException(
                            "A database alone has no relations to bind. Write them with 'generate', and open the console of their application.");
                },
                Map.of(
                        arguments.gateway(),
                        Flyway.configure()
                                .dataSource(database)
                                .locations(location)
                                .load()));
    }

    private static Map<String, Flyway> migrations(Arguments arguments, Project project) {
        return arguments.option("gateway").isEmpty() && !project.migrations().isEmpty()
                ? project.migrations()
                : Map.of(arguments.gateway(), only(arguments.gateway(), project));
    }

    /** Returns the source folder of a gateway's next migration. */
    static Path folder(String gateway, Project project) {
        return MigrationFiles.folder(project.firstLocation(gateway)
                .map(location -> Flyway.configure().locations(location).load())
                .orElseGet(() -> only(gateway, project)));
    }

    private static Flyway only(String gateway, Project project) {
        Map<String, Flyway> all = project.migrations();
        Flyway flyway = all.get(gateway);
        if (flyway == null) {
            throw new UsageException("The console knows no migrations of gateway " + Suggestions.quote(gateway) + "."
                    + Suggestions.among(gateway, "Gateways with migrations", all.keySet())
                    + " A standalone application gives them with RomConsole.flyway(...).");
        }
        return flyway;
    }
}
