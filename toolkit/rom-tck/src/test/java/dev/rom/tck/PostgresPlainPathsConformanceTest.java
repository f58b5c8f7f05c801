package dev.rom.tck;

import dev.rom.sql.SqlGateway;
import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.server.TestDatabase;
import org.junit.jupiter.api.condition.EnabledIf;

/** The suite with every insert sent as a plain list of values. */
@EnabledIf("dev.rom.tck.PostgresConformanceTest#enabled")
class PostgresPlainPathsConformanceTest extends AdapterConformance {
    PostgresPlainPathsConformanceTest() {
        super(tables -> new SqlBackend(TestDatabase.POSTGRESQL.create(), tables, pool -> SqlGateway.builder(pool)
                .bulkThreshold(Integer.MAX_VALUE)
                .build()));
    }
}
