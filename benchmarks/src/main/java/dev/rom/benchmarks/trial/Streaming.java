package dev.rom.benchmarks.trial;

import dev.rom.benchmarks.library.Contender;
import dev.rom.benchmarks.library.Jdbc;
import dev.rom.benchmarks.library.RomLibrary;
import dev.rom.benchmarks.report.Figure;
import dev.rom.benchmarks.report.Figures;
import dev.rom.benchmarks.report.Row;
import dev.rom.benchmarks.report.Store;
import dev.rom.benchmarks.timing.Spread;
import dev.rom.benchmarks.workload.Item;
import dev.rom.benchmarks.workload.Tables;
import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.sql.SqlGateway;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import javax.sql.DataSource;

/** Streams a large table once through a JDBC cursor and once through ROM, in a JVM with a small heap. */
public final class Streaming {

    /** The option that the JVM must have been started with. */
    public static final String HEAP = "-Xmx64m";

    private static final int ROWS = 5_000_000;

    private Streaming() {}

    public static void run(Store store, Figures figures) throws SQLException {
        if (Runtime.getRuntime().maxMemory() > 64 << 20) {
            throw new IllegalStateException("Streaming proves nothing without " + HEAP + ".");
        }
        try (Database database = TestDatabase.valueOf(store.name()).create()) {
            fill(database);
            try (Container rom = Rom.container(config -> config.gateway("default", SqlGateway.of(database.dataSource()))
                    .register(RomLibrary.Items.class))) {
                long start = System.nanoTime();
                long expected = byHand(database.dataSource());
                long between = System.nanoTime();
                long sum = rom.relation(RomLibrary.Items.class).mapTo(Item.class).stream(
                        items -> items.mapToLong(Streaming::digest).sum());
                double micros = (System.nanoTime() - between) / 1000.0;
                double baseline = (between - start) / 1000.0;
                if (sum != expected) {
                    throw new IllegalStateException("ROM streamed other rows than plain JDBC.");
                }
                figures.add(new Figure(store, Row.STREAM, Contender.JDBC, Spread.of(1), baseline));
                figures.add(new Figure(store, Row.STREAM, Contender.ROM, Spread.of(micros / baseline), micros));
            }
        }
    }

    private static void fill(Database database) {
        boolean postgres = database.kind() == TestDatabase.POSTGRESQL;
        database.execute(
                Tables.items(database.kind(), "items")
                        .replace("create table", postgres ? "create unlogged table" : "create table"),
                "insert into items select seq, concat('Item number ', seq), concat('owner', seq, '@example.com'), seq % 500, 9.99,"
                        + " seq % 4 <> 0, seq, timestamp '2024-01-01 12:00:00' from "
                        + (postgres ? "generate_series(1, " + ROWS + ") seq" : "seq_1_to_" + ROWS),
                // The first reader would otherwise pay for what the server leaves undone after a write.
                "select sum(quantity) from items");
    }

    private static long byHand(DataSource pool) throws SQLException {
        try (Connection connection = pool.getConnection();
                PreparedStatement statement = connection.prepareStatement(Jdbc.SELECT)) {
            connection.setAutoCommit(false);
            statement.setFetchSize(1000);
            long sum = 0;
            int count = 0;
            try (ResultSet row = statement.executeQuery()) {
                for (; row.next(); count++) {
                    sum += digest(Jdbc.item(row));
                }
            }
            connection.commit();
            if (count != ROWS) {
                throw new IllegalStateException("The table has " + count + " rows.");
            }
            return sum;
        }
    }

    private static long digest(Item item) {
        return item.hashCode();
    }
}
