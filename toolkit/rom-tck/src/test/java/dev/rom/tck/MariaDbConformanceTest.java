package dev.rom.tck;

import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.server.TestDatabase;
import org.junit.jupiter.api.condition.EnabledIf;

@EnabledIf("enabled")
class MariaDbConformanceTest extends AdapterConformance {
    MariaDbConformanceTest() {
        super(SqlBackend.on(TestDatabase.MARIADB));
    }

    static boolean enabled() {
        return TestDatabase.MARIADB.isEnabled();
    }
}
