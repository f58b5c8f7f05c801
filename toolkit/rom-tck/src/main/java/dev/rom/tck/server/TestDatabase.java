package dev.rom.tck.server;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The SQL databases that tests run on. */
public enum TestDatabase {
    /** H2, in memory. */
    H2,
    /** SQLite, in a temporary file. */
    SQLITE,
    /** The shared {@link PostgresServer}. */
    POSTGRESQL,
    /** The shared {@link MariaDbServer}, through MariaDB's driver. */
    MARIADB,
    /** The shared {@link MariaDbServer}, through MySQL's Connector/J. */
    MYSQL;

    private static final String PROPERTY = "rom.test.databases";

    /**
     * Returns the databases that the system property {@code rom.test.databases} names, in lower case with commas
     * between them; all of them if it is unset or blank.
     *
     * @throws IllegalArgumentException if the property names an unknown database
     */
    public static List<TestDatabase> enabled() {
        return parse(System.getProperty(PROPERTY, ""));
    }

    /** Returns whether this database is among the {@link #enabled} ones. */
    public boolean isEnabled() {
        return enabled().contains(this);
    }

    /** Creates an empty database of this kind, starting its server if this JVM has not yet. */
    public Database create() {
        return switch (this) {
            case H2 -> EmbeddedDatabases.h2();
            case SQLITE -> EmbeddedDatabases.sqlite();
            case POSTGRESQL -> PostgresServer.shared().create();
            case MARIADB, MYSQL -> MariaDbServer.shared().create(this);
        };
    }

    static List<TestDatabase> parse(String names) {
        if (names.isBlank()) {
            return List.of(values());
        }
        return Arrays.stream(names.split(",", -1))
                .map(name -> named(name.strip()))
                .distinct()
                .sorted()
                .toList();
    }

    private static TestDatabase named(String name) {
        for (TestDatabase database : values()) {
            if (database.name().equalsIgnoreCase(name)) {
                return database;
            }
        }
        throw new IllegalArgumentException("%s names '%s', which is not one of %s."
                .formatted(PROPERTY, name, Arrays.toString(values()).toLowerCase(Locale.ROOT)));
    }
}
