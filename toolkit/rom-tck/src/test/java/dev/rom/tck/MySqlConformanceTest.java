package dev.rom.tck;

import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.server.TestDatabase;
import org.junit.jupiter.api.condition.EnabledIf;

@EnabledIf("enabled")
class MySqlConformanceTest extends AdapterConformance {
    MySqlConformanceTest() {
        super(SqlBackend.on(TestDatabase.MYSQL));
    }

    static boolean enabled() {
        return TestDatabase.MYSQL.isEnabled();
    }
}
