package dev.rom.tck.sql;

import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.sql.SqlGateway;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Streams a table in a JVM whose heap cannot hold it: outside a transaction, then in one among other statements. */
final class SmallHeapReader {
    private SmallHeapReader() {}

    public static void main(String[] arguments) {
        SqlGateway gateway = SqlGateway.of(arguments[0], arguments[1], arguments[2]);
        try (Container rom = Rom.container(config -> config.gateway("default", gateway)
                .register(Sandbox.Any.class)
                .dataset(Sandbox.Any.class, arguments[3]))) {
            Sandbox.Any rows = rom.relation(Sandbox.Any.class);
            long outside = rows.stream(
                    all -> all.mapToLong(row -> row.get("n", Long.class)).sum());
            long inside = gateway.transaction(() -> rows.limit(400_000).stream(all -> all.mapToLong(row -> {
                        long n = row.get("n", Long.class);
                        return n == 1
                                ? JdbcClient.create(gateway.dataSource())
                                        .sql("select 1")
                                        .query(Long.class)
                                        .single()
                                : n;
                    })
                    .sum()));
            System.out.println("sums " + outside + " " + inside);
        }
    }
}
