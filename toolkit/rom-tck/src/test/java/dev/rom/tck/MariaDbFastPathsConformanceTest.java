package dev.rom.tck;

import dev.rom.sql.SqlGateway;
import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.server.TestDatabase;
import org.junit.jupiter.api.condition.EnabledIf;

/** The suite with every insert sent as a batch, wherever that is possible. */
@EnabledIf("dev.rom.tck.MariaDbConformanceTest#enabled")
class MariaDbFastPathsConformanceTest extends AdapterConformance {
    MariaDbFastPathsConformanceTest() {
        super(tables -> new SqlBackend(TestDatabase.MARIADB.create(), tables, pool -> SqlGateway.builder(pool)
                .bulkThreshold(1)
                .build()));
    }
}
