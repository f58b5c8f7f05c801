package dev.rom.tck;

import com.zaxxer.hikari.HikariDataSource;
import dev.rom.core.gateway.Gateway;
import dev.rom.sql.SqlGateway;
import dev.rom.tck.harness.Adapter;
import dev.rom.tck.harness.Backend;
import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.internal.suite.PluginSuite;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.condition.EnabledIf;

/** Version checks under the driver settings with which a batch reports no counts. */
class BulkDriverSettingsTest {
    @Nested
    @EnabledIf("dev.rom.tck.MariaDbConformanceTest#enabled")
    final class MariaDb extends PluginSuite {
        MariaDb() {
            super(with(TestDatabase.MARIADB, "useBulkStmts"));
        }
    }

    @Nested
    @EnabledIf("dev.rom.tck.MySqlConformanceTest#enabled")
    final class MySql extends PluginSuite {
        MySql() {
            super(with(TestDatabase.MYSQL, "rewriteBatchedStatements"));
        }
    }

    private static Adapter with(TestDatabase kind, String setting) {
        return tables -> {
            Database database = kind.create();
            HikariDataSource pool = new HikariDataSource();
            pool.setJdbcUrl(database.url());
            pool.setUsername(database.username());
            pool.setPassword(database.password());
            pool.setMaximumPoolSize(1);
            pool.addDataSourceProperty(setting, "true");
            SqlBackend sql = new SqlBackend(database, tables, usual -> SqlGateway.of(pool));
            return new Backend() {
                @Override
                public Gateway gateway() {
                    return sql.gateway();
                }

                @Override
                public void close() {
                    pool.close();
                    sql.close();
                }
            };
        };
    }
}
