package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.rom.core.Attribute;
import dev.rom.core.Condition;
import dev.rom.core.Dataset;
import dev.rom.core.Expressions;
import dev.rom.core.Upsert;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.gateway.TransactionOptions;
import dev.rom.sql.Dialects;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.sql.dialect.DerivedDialect;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.dialect.Feature;
import dev.rom.tck.server.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.transaction.TransactionTimedOutException;

@ParameterizedClass
@MethodSource(Sandbox.ALL)
class SqlGatewayTest {
    private final Sandbox box;

    @Dataset(infer = false)
    static final class Declared extends SqlRelation<Declared> {
        final Attribute<Long> id = attribute("id", Long.class);
    }

    SqlGatewayTest(TestDatabase kind) {
        box = new Sandbox(kind);
    }

    @AfterEach
    void close() {
        box.close();
    }

    @Test
    void allThreadsShareADatabaseThatSqliteKeepsInMemory() throws Exception {
        assumeTrue(box.kind == TestDatabase.SQLITE);
        SqlGateway gateway = SqlGateway.of("jdbc:sqlite::memory:", null, null);
        Declared declared = box.open(Declared.class, gateway);
        CompletableFuture<Long> count;

        try (Connection first = gateway.dataSource().getConnection();
                Statement statement = first.createStatement()) {
            statement.execute("create table " + box.table + " as select 1 as id");
            count = CompletableFuture.supplyAsync(declared::count);
            assertThatThrownBy(() -> count.get(300, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        }
        assertThat(count.get()).isOne();
    }

    @Test
    void aContainerThatInfersNothingConnectsOnlyForItsFirstStatement() {
        Items.filled(box);
        List<String> connects = new ArrayList<>();
        DataSource watched = new DelegatingDataSource(box.database.dataSource()) {
            @Override
            public Connection getConnection() throws SQLException {
                connects.add("connect");
                return super.getConnection();
            }
        };

        Declared rows = box.open(Declared.class, SqlGateway.of(watched));
        assertThat(connects).isEmpty();

        assertThat(rows.count()).isEqualTo(5);
        assertThat(connects).isNotEmpty();
    }

    @Test
    void jdbcClientSharesTheTransaction() {
        Items items = Items.empty(box);

        items.gateway().transaction(TransactionOptions.defaults(), transaction -> {
            items.commands().create(row());
            box.jdbc()
                    .sql("insert into " + box.table + " (a) select 1 from " + box.table)
                    .update();
            assertThat(items.count()).isEqualTo(2);
            transaction.setRollbackOnly();
            return true;
        });

        assertThat(items.count()).isZero();
    }

    @Test
    void aTransactionsTimeoutReachesItsStatements() {
        assumeTrue(box.kind == TestDatabase.POSTGRESQL);
        Items items = Items.filled(box);
        Condition slow = Condition.of(Expressions.fragment(Boolean.class, "(select 1 from pg_sleep(20)) = 1"));

        assertThatThrownBy(() -> items.gateway()
                        .transaction(
                                TransactionOptions.defaults().timeout(Duration.ofSeconds(1)),
                                transaction -> items.where(slow).count()))
                .isInstanceOfAny(QueryTimeoutException.class, TransactionTimedOutException.class);
    }

    @Test
    void aPoolWithAutocommitOffStillCommitsAlsoInsideAnotherGatewaysTransaction() {
        Items seen = Items.empty(box);
        HikariConfig config = new HikariConfig();
        box.database.dataSource().copyStateTo(config);
        config.setAutoCommit(false);
        try (HikariDataSource pool = new HikariDataSource(config)) {
            Items items = box.open(Items.class, SqlGateway.of(pool));

            items.commands().create(row("a", 1));
            items.insertAll(List.of(row("a", 2), row("a", 3)));
            seen.gateway().transaction(() -> items.byPk(1).update(row("a", 9)));

            assertThat(seen.order(seen.id).pluck(seen.a)).containsExactly(9, 2, 3);
        }
    }

    @Test
    void aPoolOfTheGatewaysOwnClosesWithItsLastContainer() throws SQLException {
        Items.filled(box);
        SqlGateway gateway = SqlGateway.of(box.database.url(), box.database.username(), box.database.password());
        Items first = box.open(Items.class, gateway);
        Items second = box.open(Items.class, gateway);
        Connection physical;
        try (Connection pooled = gateway.dataSource().getConnection()) {
            physical = pooled.unwrap(Connection.class);
        }

        first.container().close();
        assertThat(second.count()).isEqualTo(5);
        assertThat(physical.isClosed()).isFalse();

        second.container().close();
        assertThat(physical.isClosed()).isTrue();
    }

    @Test
    void noPasswordIsShownWhenConnectingFails() {
        SqlGateway gateway =
                SqlGateway.of("jdbc:nothing://user:hunter1@localhost/db?password=hunter2", "user", "hunter3");

        Throwable failure = catchThrowable(() -> box.open(Items.class, gateway));

        assertThat(ErrorsTest.trace(failure) + gateway + gateway.dataSource())
                .contains("jdbc:nothing")
                .doesNotContain("hunter");
    }

    @Test
    void aDialectThatGivesUpFeaturesGetsTheSameResults() {
        assumeTrue(box.kind == TestDatabase.POSTGRESQL);
        // example: sql-own-dialect
        Dialect routed = new DerivedDialect("routed", Dialects.postgresql()) {
            @Override
            public Set<Feature> features() {
                Set<Feature> features = super.features();
                features.removeAll(Set.of(Feature.INSERT_RETURNING, Feature.UPDATE_RETURNING, Feature.BOUND_LISTS));
                return features;
            }
        };
        SqlGateway gateway =
                SqlGateway.builder(box.database.dataSource()).dialect(routed).build();
        // end example

        exercise(gateway);

        assertThat(box.statements)
                .noneMatch(text -> text.contains("ANY(") || (text.contains("RETURNING") && !text.startsWith("DELETE")));
    }

    @Test
    void theStandardDialectServesADatabaseThatItKnowsNothingOf() {
        assumeTrue(box.kind == TestDatabase.H2);

        exercise(SqlGateway.builder(box.database.dataSource())
                .dialect(Dialects.standard())
                .build());

        assertThat(box.statements).noneMatch(text -> text.contains("FINAL TABLE") || text.contains("NULLS"));
    }

    private void exercise(SqlGateway gateway) {
        Items.filled(box);
        Items items = box.open(Items.class, gateway);

        assertThat(items.commands().createAll(List.of(row("a", 8), row("name", "x"))))
                .extracting(item -> item.get("name"))
                .containsExactly("new", "x");
        assertThat(items.commands()
                        .upsertAll(List.of(row("code", "n", "a", 0), row("code", "c1", "a", 2)), Upsert.on(items.code)))
                .extracting(item -> item.get("a"))
                .containsExactly(0, 2);
        assertThat(items.commands()
                        .upsertAll(
                                List.of(row("code", "m", "a", 0), row("code", "m", "a", 1)),
                                Upsert.on(items.code).doNothing()))
                .hasSize(1);
        assertThat(items.where(items.a.eq(4)).commands().updateAll(row("b", 0))).hasSize(2);
        assertThat(items.where(items.id.in(List.of(3L, 4L))).commands().deleteAll())
                .hasSize(2);
        assertThat(items.order(items.a.desc().nullsLast()).offset(1).limit(2).pluck(items.a))
                .containsExactly(4, 2);
        assertThatThrownBy(() -> items.commands().create(row("code", "c1")))
                .isInstanceOf(UniqueViolationException.class);
    }
}
