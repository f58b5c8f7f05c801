package dev.rom.boot.internal.diagnostics;

import dev.rom.boot.internal.sql.Vendor;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;

/** Names the missing driver or Flyway module of a data source that ROM did not make, and so could not check. */
final class MissingModuleFailureAnalyzer implements FailureAnalyzer {
    private static final Pattern DRIVER = Pattern.compile("(?:Cannot|Failed to) load driver class:? ([\\w.]+)");
    private static final Pattern FLYWAY = Pattern.compile(
            "Unsupported Database: (\\w+)|No (?:Flyway )?database (?:plugin )?found to handle jdbc:(\\w+)");
    private static final int LONGEST_CHAIN = 50;

    @Override
    public @Nullable FailureAnalysis analyze(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(LONGEST_CHAIN)
                .flatMap(cause -> explain(cause).stream())
                .findFirst()
                .orElse(null);
    }

    private static Optional<FailureAnalysis> explain(Throwable cause) {
        Matcher driver = DRIVER.matcher(String.valueOf(cause.getMessage()));
        if (driver.find()) {
            return Vendor.find(known -> driver.group(1).equals(known.getDriverClassName()))
                    .map(vendor -> analysis("The JDBC driver " + driver.group(1), vendor.driverDependency(), cause));
        }
        Matcher flyway = FLYWAY.matcher(String.valueOf(cause.getMessage()));
        if (flyway.find()) {
            String database = flyway.group(1) != null ? flyway.group(1) : flyway.group(2);
            return Vendor.find(known -> known.name().equalsIgnoreCase(database))
                    .map(Vendor::flywayDependency)
                    .map(dependency -> analysis("Flyway's module for " + database, dependency, cause));
        }
        return Optional.empty();
    }

    private static FailureAnalysis analysis(String what, String dependency, Throwable cause) {
        return new FailureAnalysis(
                what + " is not on the class path.",
                "Add " + dependency + " to the application's dependencies.",
                cause);
    }
}
