package dev.rom.benchmarks.report;

/** Where the rows are. */
public enum Store {
    H2("H2 in memory"),
    POSTGRESQL("PostgreSQL"),
    MARIADB("MariaDB"),
    MYSQL("MariaDB by Connector/J"),
    SQLITE("SQLite"),
    REDIS("Redis"),
    ELASTICSEARCH("Elasticsearch");

    private final String label;

    Store(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    public boolean isSql() {
        return this != REDIS && this != ELASTICSEARCH;
    }

    /** Whether the peers are measured on this store. */
    public boolean hasPeers() {
        return this == H2 || this == POSTGRESQL;
    }
}
