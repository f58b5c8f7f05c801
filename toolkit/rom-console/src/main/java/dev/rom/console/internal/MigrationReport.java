package dev.rom.console.internal;

import dev.rom.console.internal.prompt.Grid;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationInfoService;
import org.flywaydb.core.api.output.MigrateResult;
import org.jspecify.annotations.Nullable;

/** Runs Flyway, and says what it found. */
final class MigrationReport {
    private MigrationReport() {}

    static String migrate(String label, Flyway flyway) {
        MigrateResult result = flyway.migrate();
        if (result.migrationsExecuted == 0) {
            return label + " has no pending migration.";
        }
        return result.migrations.stream()
                .map(migration -> label + ": applied " + (migration.version + " " + migration.description).strip())
                .collect(Collectors.joining("\n"));
    }

    static String status(String label, Flyway flyway) {
        MigrationInfoService info = flyway.info();
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (MigrationInfo migration : info.all()) {
            rows.add(Arrays.<@Nullable Object>asList(
                    Objects.toString(migration.getVersion(), ""),
                    migration.getDescription(),
                    migration.getState().getDisplayName()
                            + (migration.isApplied() && !migration.isChecksumMatching() ? ", changed since" : ""),
                    migration.getInstalledOn() == null
                            ? ""
                            : migration.getInstalledOn().toInstant().truncatedTo(ChronoUnit.SECONDS)));
        }
        return label + ": " + info.applied().length + " applied, " + info.pending().length + " pending"
                + (rows.isEmpty() ? "" : "\n" + Grid.draw(List.of("version", "description", "state", "applied"), rows));
    }
}
