package dev.rom.tck;

import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.server.TestDatabase;
import org.junit.jupiter.api.condition.EnabledIf;

@EnabledIf("enabled")
class H2ConformanceTest extends AdapterConformance {
    H2ConformanceTest() {
        super(SqlBackend.on(TestDatabase.H2));
    }

    static boolean enabled() {
        return TestDatabase.H2.isEnabled();
    }
}
