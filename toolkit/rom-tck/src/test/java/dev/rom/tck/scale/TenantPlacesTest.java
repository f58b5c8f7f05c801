package dev.rom.tck.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.gateway.TransactionOptions;
import dev.rom.core.tenant.TenantException;
import dev.rom.core.tenant.Tenants;
import dev.rom.sql.FlywayMigration;
import dev.rom.sql.ReplicatedDataSource;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.TenantDataSource;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.PgBouncer;
import dev.rom.tck.server.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.annotation.Propagation;

/** A database for each tenant, and what schemas do on particular databases. */
class TenantPlacesTest {
    private static final TransactionOptions READ_ONLY =
            TransactionOptions.defaults().readOnly();

    private final Tenants tenants = Tenants.create();

    @ParameterizedTest
    @MethodSource("dev.rom.tck.server.TestDatabase#enabled")
    void eachTenantHasAMigratedDatabaseOfItsOwn(TestDatabase kind) {
        try (Database acme = kind.create();
                Database globex = kind.create()) {
            Map<String, DataSource> pools = Map.of("acme", acme.dataSource(2), "globex", globex.dataSource(2));
            // example: tenants-by-database
            TenantDataSource dataSource = TenantDataSource.byDatabase(tenants, pools::get)
                    .tenants(pools.keySet())
                    .migration(FlywayMigration.of(Flyway.configure().locations("db/tenant")))
                    .build();
            // end example
            try (Container rom = Notes.on(dataSource)) {
                Notes notes = rom.relation(Notes.class);
                for (int i = 0; i < 3; i++) {
                    int id = i;
                    dataSource.forEachTenant(tenant -> notes.commands().create(Map.of("id", id, "body", tenant)));
                }
                assertThat(tenants.as("acme", notes::bodies)).containsExactly("acme", "acme", "acme");
                assertThatThrownBy(notes::count).isInstanceOf(TenantException.class);
                assertThatThrownBy(() -> dataSource.add("initech")).hasMessage("Tenant 'initech' has no data source.");
                TransactionOptions own = TransactionOptions.defaults().propagation(Propagation.REQUIRES_NEW);
                tenants.as("acme", () -> notes.gateway()
                        .transaction(() -> tenants.as("globex", () -> {
                            assertThatThrownBy(notes::source).hasMessageContaining("began for another tenant");
                            String source = notes.gateway().transaction(own, transaction -> notes.source());
                            assertThat(source).isEqualTo("globex");
                        })));
            }
        }
    }

    @Test
    void twoTenantsCannotHaveOneDatabaseAndAFailedMigrationAdmitsNobody() {
        try (Database database = TestDatabase.H2.create()) {
            TenantDataSource.Builder builder = TenantDataSource.byDatabase(tenants, id -> database.dataSource());
            assertThatThrownBy(() -> Notes.on(builder.build()))
                    .hasMessageContaining("from the first tenant, and there is none");
            TenantDataSource dataSource = builder.migration(
                            FlywayMigration.of(Flyway.configure().locations("db/tenant")))
                    .build();
            database.execute(Notes.TABLE);
            assertThatThrownBy(() -> dataSource.add("acme"))
                    .hasMessageStartingWith("Tenant 'acme' could not be migrated");
            assertThat(dataSource.tenants()).isEmpty();
            database.execute("drop all objects");
            dataSource.add("acme");
            assertThatThrownBy(() -> dataSource.add("globex")).hasMessageContaining("would share a data source");
        }
    }

    @Test
    void flywayLeavesTheSharedPoolAsItWas() {
        Assumptions.assumeTrue(TestDatabase.POSTGRESQL.isEnabled());
        try (Database database = TestDatabase.POSTGRESQL.create()) {
            DataSource pool = database.dataSource(2);
            // example: tenants-by-schema
            TenantDataSource dataSource = TenantDataSource.bySchema(tenants, pool, id -> "tenant_" + id)
                    .tenants(List.of("acme", "globex"))
                    .migration(FlywayMigration.of(Flyway.configure().locations("db/tenant")))
                    .build();
            Container rom = Rom.container(config ->
                    config.gateway("default", SqlGateway.of(dataSource)).register(Notes.class));

            dataSource.add("initech"); // at any time
            // end example
            try (rom) {
                assertThat(tenants.as("initech", rom.relation(Notes.class)::count))
                        .isZero();
            }
            assertThat(JdbcClient.create(pool)
                            .sql("select current_schema()")
                            .query(String.class)
                            .single())
                    .isEqualTo("public");
        }
    }

    @Test
    void preparedStatementsDoNotCarryOneSchemasTypesIntoAnother() {
        Assumptions.assumeTrue(TestDatabase.POSTGRESQL.isEnabled());
        try (Database database = TestDatabase.POSTGRESQL.create()) {
            database.execute("create schema extras", "create domain extras.shade as text");
            for (String id : List.of("a", "b")) {
                database.execute(
                        "create schema " + id,
                        "create type " + id + ".mood as enum ('calm', 'wild')",
                        "create table " + id + ".notes (id bigint primary key, body " + id
                                + ".mood, parent_id bigint)");
            }
            TenantDataSource dataSource = TenantDataSource.bySchema(tenants, database.dataSource(1), id -> id)
                    .tenants(List.of("a", "b"))
                    .alsoSearch("extras")
                    .build();
            try (Container rom = Notes.on(dataSource)) {
                Notes notes = rom.relation(Notes.class);
                for (int round = 0; round < 2; round++) {
                    int from = round * 100;
                    dataSource.forEachTenant(id -> notes.gateway().transaction(() -> {
                        for (int i = from; i < from + 8; i++) {
                            notes.commands().create(Map.of("id", i, "body", "calm"));
                        }
                        notes.insertAll(
                                IntStream.range(from + 10, from + 30).mapToObj(i -> Map.of("id", i, "body", "wild")));
                    }));
                }
                assertThat(tenants.as("b", notes.where(notes.body.in(List.of("wild")))::count))
                        .isEqualTo(40);
                assertThat(tenants.as("b", () -> JdbcClient.create(dataSource)
                                .sql("select cast('x' as shade)")
                                .query(String.class)
                                .single()))
                        .isEqualTo("x");
            }
        }
    }

    @Test
    void schemasWorkOnReplicas() {
        Assumptions.assumeTrue(TestDatabase.POSTGRESQL.isEnabled());
        try (Database primary = TestDatabase.POSTGRESQL.create();
                Database replica = TestDatabase.POSTGRESQL.create()) {
            schema(primary, "a", "a on primary");
            schema(primary, "b", "b on primary");
            schema(replica, "a", "a on replica");
            ReplicatedDataSource servers = ReplicatedDataSource.of(primary.dataSource(1), replica.dataSource(1));
            try (Container rom = Notes.on(TenantDataSource.bySchema(tenants, servers, id -> id)
                    .tenants(List.of("a", "b"))
                    .build())) {
                Notes notes = rom.relation(Notes.class);
                Supplier<List<String>> reads = () -> List.of(
                        notes.source(),
                        notes.fromReplica().source(),
                        notes.gateway().transaction(READ_ONLY, handle -> notes.source()));
                assertThat(tenants.as("b", reads)).containsOnly("b on primary");
                assertThat(tenants.as("a", reads)).containsExactly("a on primary", "a on replica", "a on replica");
                assertThatThrownBy(notes.fromReplica()::source).isInstanceOf(TenantException.class);
            }
        }
    }

    @Test
    void schemasAreRefusedBehindAPooler() {
        Assumptions.assumeTrue(TestDatabase.POSTGRESQL.isEnabled());
        try (Database database = TestDatabase.POSTGRESQL.create();
                PgBouncer pooler = PgBouncer.start(database, 1)) {
            TenantDataSource dataSource = TenantDataSource.bySchema(
                            tenants, pooler.database().dataSource(), id -> id)
                    .build();
            assertThatThrownBy(() -> dataSource.add("a")).hasMessageContaining("no pooler");
        }
    }

    @Test
    void schemasAreRefusedOnSqlite() {
        Assumptions.assumeTrue(TestDatabase.SQLITE.isEnabled());
        try (Database database = TestDatabase.SQLITE.create()) {
            assertThatThrownBy(() -> TenantDataSource.bySchema(tenants, database.dataSource(), id -> id)
                            .build()
                            .add("a"))
                    .isInstanceOf(UnsupportedCapabilityException.class)
                    .hasMessageContaining("dialect sqlite");
        }
    }

    private static void schema(Database database, String name, String body) {
        database.execute(
                "create schema " + name,
                Notes.TABLE.replace("notes", name + ".notes"),
                "insert into " + name + ".notes values (1, '" + body + "', null)");
    }
}
