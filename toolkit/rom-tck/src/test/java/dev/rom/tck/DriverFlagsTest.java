package dev.rom.tck;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rom.core.Rom;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.harness.Adapter;
import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.internal.suite.TextSuite;
import dev.rom.tck.internal.suite.UpsertingSuite;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** Parts of the conformance suite under the flags that tuning guides put in a URL. */
class DriverFlagsTest {
    private static final Adapter POSTGRES = with(
            TestDatabase.POSTGRESQL,
            "reWriteBatchedInserts=true&prepareThreshold=1&stringtype=unspecified&defaultRowFetchSize=5");
    private static final Adapter MARIADB =
            with(TestDatabase.MARIADB, "useServerPrepStmts=true&useBulkStmts=true&allowMultiQueries=true");
    private static final Adapter MYSQL = with(
            TestDatabase.MYSQL,
            "useServerPrepStmts=true&cachePrepStmts=true&rewriteBatchedStatements=true&useLocalSessionState=true"
                    + "&elideSetAutoCommits=true&cacheResultSetMetadata=true&tinyInt1isBit=false");

    static final class Things extends SqlRelation<Things> {}

    @Nested
    @EnabledIf("dev.rom.tck.PostgresConformanceTest#enabled")
    final class PostgresText extends TextSuite {
        PostgresText() {
            super(POSTGRES);
        }
    }

    @Nested
    @EnabledIf("dev.rom.tck.MariaDbConformanceTest#enabled")
    final class MariaDbText extends TextSuite {
        MariaDbText() {
            super(MARIADB);
        }
    }

    @Nested
    @EnabledIf("dev.rom.tck.MariaDbConformanceTest#enabled")
    final class MariaDbUpserting extends UpsertingSuite {
        MariaDbUpserting() {
            super(MARIADB);
        }
    }

    @Nested
    @EnabledIf("dev.rom.tck.MySqlConformanceTest#enabled")
    final class MySqlText extends TextSuite {
        MySqlText() {
            super(MYSQL);
        }
    }

    @Nested
    @EnabledIf("dev.rom.tck.MySqlConformanceTest#enabled")
    final class MySqlUpserting extends UpsertingSuite {
        MySqlUpserting() {
            super(MYSQL);
        }
    }

    @Nested
    @EnabledIf("dev.rom.tck.MySqlConformanceTest#enabled")
    final class MySqlTextWithoutBackslashEscapes extends TextSuite {
        MySqlTextWithoutBackslashEscapes() {
            super(with(TestDatabase.MYSQL, "sessionVariables=sql_mode='ANSI,NO_BACKSLASH_ESCAPES,STRICT_ALL_TABLES'"));
        }
    }

    @Test
    void countingOnlyChangedRowsIsRefused() {
        for (TestDatabase kind : List.of(TestDatabase.MARIADB, TestDatabase.MYSQL)) {
            assumeTrue(kind.isEnabled());
            try (Database database = kind.create()) {
                assertThatThrownBy(() -> Rom.container(config -> config.register(Things.class)
                                .gateway("default", gateway(database, "useAffectedRows=true"))))
                        .hasMessageContaining("useAffectedRows");
            }
        }
    }

    private static Adapter with(TestDatabase kind, String flags) {
        return tables -> {
            Database database = kind.create();
            return new SqlBackend(database, tables, usual -> gateway(database, flags));
        };
    }

    private static SqlGateway gateway(Database database, String flags) {
        String url = database.url() + (database.url().contains("?") ? "&" : "?") + flags;
        return SqlGateway.of(url, database.username(), database.password());
    }
}
