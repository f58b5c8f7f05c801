package dev.rom.boot.internal.sql;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.jdbc.DatabaseDriver;

/** A database with what an application must add to use it. The Flyway module is null where Flyway's core suffices. */
public record Vendor(
        DatabaseDriver driver,
        String driverDependency,
        @Nullable String flywayClass,
        @Nullable String flywayDependency) {
    private static final List<Vendor> KNOWN = List.of(
            new Vendor(
                    DatabaseDriver.POSTGRESQL,
                    "org.postgresql:postgresql",
                    "org.flywaydb.database.postgresql.PostgreSQLDatabaseType",
                    "org.flywaydb:flyway-database-postgresql"),
            new Vendor(
                    DatabaseDriver.MARIADB,
                    "org.mariadb.jdbc:mariadb-java-client",
                    "org.flywaydb.database.mysql.MySQLDatabaseType",
                    "org.flywaydb:flyway-mysql"),
            new Vendor(
                    DatabaseDriver.MYSQL,
                    "com.mysql:mysql-connector-j",
                    "org.flywaydb.database.mysql.MySQLDatabaseType",
                    "org.flywaydb:flyway-mysql"),
            new Vendor(DatabaseDriver.H2, "com.h2database:h2", null, null),
            new Vendor(DatabaseDriver.SQLITE, "org.xerial:sqlite-jdbc", null, null));

    public static Optional<Vendor> find(Predicate<DatabaseDriver> which) {
        return KNOWN.stream().filter(vendor -> which.test(vendor.driver)).findFirst();
    }

    static Optional<Vendor> of(String url) {
        return url.startsWith("jdbc:") ? find(driver -> driver == DatabaseDriver.fromJdbcUrl(url)) : Optional.empty();
    }
}
