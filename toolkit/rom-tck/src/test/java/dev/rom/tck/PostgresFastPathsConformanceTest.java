package dev.rom.tck;

import dev.rom.sql.SqlGateway;
import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.server.TestDatabase;
import org.junit.jupiter.api.condition.EnabledIf;

/** The suite with every insert sent as arrays or by COPY, wherever that is possible. */
@EnabledIf("dev.rom.tck.PostgresConformanceTest#enabled")
class PostgresFastPathsConformanceTest extends AdapterConformance {
    PostgresFastPathsConformanceTest() {
        super(tables -> new SqlBackend(TestDatabase.POSTGRESQL.create(), tables, pool -> SqlGateway.builder(pool)
                .bulkThreshold(1)
                .build()));
    }
}
