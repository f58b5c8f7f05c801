package dev.rom.tck;

import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.server.TestDatabase;
import org.junit.jupiter.api.condition.EnabledIf;

@EnabledIf("enabled")
class PostgresConformanceTest extends AdapterConformance {
    PostgresConformanceTest() {
        super(SqlBackend.on(TestDatabase.POSTGRESQL));
    }

    static boolean enabled() {
        return TestDatabase.POSTGRESQL.isEnabled();
    }
}
