package dev.rom.tck.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.rom.core.Container;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.tenant.TenantException;
import dev.rom.core.tenant.Tenants;
import dev.rom.sql.FlywayMigration;
import dev.rom.sql.TenantDataSource;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A schema for each tenant, on a pool of one connection. */
@ParameterizedClass(allowZeroInvocations = true)
@MethodSource("databases")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TenantSchemasTest {
    private final Tenants tenants = Tenants.create();

    @Parameter
    TestDatabase kind;

    /** MariaDB's schemas are the whole server's, which other tests share. */
    private String prefix;

    private Database database;
    private HikariDataSource pool;
    private TenantDataSource schemas;
    private Container rom;
    private Notes notes;

    static Stream<TestDatabase> databases() {
        return TestDatabase.enabled().stream().filter(kind -> kind != TestDatabase.SQLITE);
    }

    @BeforeParameterizedClassInvocation
    void start() {
        prefix = "t" + UUID.randomUUID().toString().substring(0, 8) + "_";
        database = Notes.named(kind.create(), "nobody");
        pool = database.dataSource(1);
        schemas = builder(pool)
                .tenants(List.of("acme", "globex"))
                .discover("late"::equals)
                .migration(FlywayMigration.of(
                        Flyway.configure().locations("db/tenant").dataSource(database.dataSource())))
                .build();
        rom = Notes.on(schemas);
        notes = rom.relation(Notes.class);
        schemas.forEachTenant(id -> notes.commands().create(Map.of("id", 1, "body", id)));
    }

    @AfterEach
    void theConnectionIsAsItWas() {
        assertThat(JdbcClient.create(pool)
                        .sql("select body from notes where id = 1")
                        .query(String.class)
                        .single())
                .isEqualTo("nobody");
    }

    @AfterParameterizedClassInvocation
    void stop() {
        rom.close();
        if (kind == TestDatabase.MARIADB || kind == TestDatabase.MYSQL) {
            schemas.tenants().forEach(id -> database.execute("drop database " + prefix + id));
        }
        database.close();
    }

    @Test
    void interleavedTenantsShareOneConnectionAndOnePlanButNoRows() {
        List<CompletableFuture<List<String>>> threads = Stream.of("acme", "globex", "acme", "globex")
                .map(id -> CompletableFuture.supplyAsync(
                        () -> Stream.generate(() -> tenants.as(id, notes::source))
                                .limit(25)
                                .distinct()
                                .toList(),
                        work -> new Thread(work).start()))
                .toList();
        assertThat(threads).flatMap(CompletableFuture::join).containsExactly("acme", "globex", "acme", "globex");
        assertThat(tenants.as("globex", () -> notes.toSql())).doesNotContain(prefix);
    }

    @Test
    void aFailedOrRolledBackCallLeavesNothingBehind() {
        assertThatThrownBy(() -> tenants.as("acme", () -> notes.gateway().transaction(() -> {
                    notes.commands().create(Map.of("id", 2));
                    notes.commands().create(Map.of("id", 1));
                })))
                .isInstanceOf(UniqueViolationException.class);
        assertThat(tenants.as("acme", notes::bodies)).containsExactly("acme");
        long streamed =
                tenants.as("globex", () -> notes.stream(rows -> rows.limit(1).count()));
        assertThat(streamed).isEqualTo(1);
    }

    @Test
    void aTransactionCannotChangeItsTenant() {
        JdbcClient jdbc = JdbcClient.create(schemas);
        tenants.as("acme", () -> notes.gateway().transaction(() -> {
            assertThatThrownBy(() -> tenants.as("globex", notes::source))
                    .isInstanceOf(TenantException.class)
                    .hasMessageContaining("began for another tenant");
            assertThatThrownBy(() -> tenants.as("globex", () -> notes.byPk(1).delete()))
                    .isInstanceOf(TenantException.class);
            assertThatThrownBy(() -> tenants.as(
                            "globex", () -> jdbc.sql("delete from notes").update()))
                    .isInstanceOf(TenantException.class);
            assertThat(notes.source()).isEqualTo("acme");
        }));
    }

    @Test
    void noTenantAnUnknownOneAndAllOfThemAreRefused() {
        assertThatThrownBy(notes::toList).isInstanceOf(TenantException.class).hasMessageContaining("no tenant is set");
        assertThatThrownBy(() -> notes.commands().atomically(notes::count)).isInstanceOf(TenantException.class);
        assertThatThrownBy(() -> tenants.as("initech", notes::toList))
                .isInstanceOf(TenantException.class)
                .hasMessage("There is no tenant 'initech'. Add it to the TenantDataSource first.");
        assertThatThrownBy(() -> tenants.across(notes::toList)).hasMessageContaining("forEachTenant");
    }

    @Test
    void anIdThatIsNoPlainNameNeverReachesTheDatabase() {
        for (String id :
                List.of("a\"; drop schema public; --", "a`b", "a'b", "a, public", "a\0", "a\n", "é", "x".repeat(60))) {
            assertThatThrownBy(() -> schemas.add(id))
                    .isInstanceOf(TenantException.class)
                    .hasMessageContaining("cannot name a tenant's schema");
        }
        assertThatThrownBy(() -> schemas.add("ACME")).hasMessageContaining("'acme' and 'ACME' would share a schema");
    }

    @Test
    void aTenantThatArrivesLaterIsMigratedFirst() {
        schemas.add(7);
        assertThat(tenants.as(7L, notes::count)).isZero();
        assertThat(tenants.as("late", notes::count)).isZero();
        assertThat(schemas.tenants()).containsExactly("acme", "globex", "7", "late");
    }

    @Test
    void aMissingSchemaFailsRatherThanFallBackOnThePoolsOwn() {
        try (Container other =
                Notes.on(builder(pool).tenants(List.of("acme", "missing")).build())) {
            assertThatThrownBy(() -> tenants.as("missing", other.relation(Notes.class)::source))
                    .isInstanceOf(DataAccessException.class)
                    .hasMessageContaining(prefix + "missing");
        }
    }

    @Test
    void aPoolWithoutAutocommitIsPutBackToo() {
        HikariConfig config = new HikariConfig();
        pool.copyStateTo(config);
        config.setAutoCommit(false);
        try (HikariDataSource manual = new HikariDataSource(config);
                Container other =
                        Notes.on(builder(manual).tenants(List.of("acme")).build())) {
            Notes own = other.relation(Notes.class);
            assertThatThrownBy(() -> tenants.as("acme", () -> own.commands().create(Map.of("id", 1))))
                    .isInstanceOf(UniqueViolationException.class);
            assertThat(tenants.as("acme", own::source)).isEqualTo("acme");
            assertThat(JdbcClient.create(manual)
                            .sql("select body from notes where id = 1")
                            .query(String.class)
                            .single())
                    .isEqualTo("nobody");
        }
    }

    private TenantDataSource.Builder builder(DataSource dataSource) {
        return TenantDataSource.bySchema(tenants, dataSource, id -> prefix + id);
    }
}
