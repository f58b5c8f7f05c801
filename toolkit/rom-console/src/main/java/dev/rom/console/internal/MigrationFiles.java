package dev.rom.console.internal;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.Location;

/** Creates migration files. */
final class MigrationFiles {
    private static final DateTimeFormatter VERSION =
            DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private MigrationFiles() {}

    /** Returns the folder of the first location. One on the class path is looked for where Maven and Gradle keep it. */
    static Path folder(Flyway flyway) {
        Location[] locations = flyway.getConfiguration().getLocations();
        if (locations.length == 0) {
            throw new UsageException("The gateway has no location of migrations. Name a folder with --into=FOLDER.");
        }
        Location first = locations[0];
        if (first.getPrefix().equals("filesystem:")) {
            return Path.of(first.getRootPath());
        }
        if (!first.getPrefix().equals("classpath:") || !Files.isDirectory(Path.of("src/main"))) {
            throw new UsageException("The source folder of " + first + " is not under "
                    + Path.of("").toAbsolutePath()
                    + ". Run this in the project's folder, or name the folder with --into=FOLDER.");
        }
        return Path.of("src/main/resources", first.getRootPath());
    }

    /** Creates a file whose version is the time in UTC, or the next second that no other file there has. */
    static Path create(Path folder, String name, Clock clock) {
        String description =
                Names.snakeCase(name).replaceAll("[^\\p{L}\\p{N}]+", "_").replaceAll("^_|_$", "");
        if (description.isEmpty() || description.length() > 100) {
            throw new Arguments.Misuse(
                    "Name the migration in up to 100 letters, as in 'new-migration add_email_to_users'.");
        }
        try {
            Files.createDirectories(folder);
            Set<String> taken;
            try (Stream<Path> files = Files.list(folder)) {
                taken = files.map(file -> String.valueOf(file.getFileName()).split("__", 2)[0])
                        .collect(Collectors.toSet());
            }
            Instant time = clock.instant();
            while (taken.contains("V" + VERSION.format(time))) {
                time = time.plusSeconds(1);
            }
            return Files.createFile(folder.resolve("V" + VERSION.format(time) + "__" + description + ".sql"));
        } catch (IOException e) {
            throw new UsageException("Cannot create a migration in " + folder + ": " + e, e);
        }
    }
}
