package dev.rom.tck;

import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.server.TestDatabase;
import org.junit.jupiter.api.condition.EnabledIf;

@EnabledIf("enabled")
class SqliteConformanceTest extends AdapterConformance {
    SqliteConformanceTest() {
        super(SqlBackend.on(TestDatabase.SQLITE));
    }

    static boolean enabled() {
        return TestDatabase.SQLITE.isEnabled();
    }
}
