package dev.rom.tck.scale;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.core.Struct;
import dev.rom.core.changeset.Changeset;
import dev.rom.core.gateway.TransactionOptions;
import dev.rom.sql.ReplicatedDataSource;
import dev.rom.sql.SqlGateway;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/** The replicas are separate databases that copy nothing, so each answer tells where it came from. */
@ParameterizedClass
@MethodSource("dev.rom.tck.server.TestDatabase#enabled")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReplicasTest {
    private static final TransactionOptions READ_ONLY =
            TransactionOptions.defaults().readOnly();

    @Parameter
    TestDatabase kind;

    private List<Database> databases;
    private DataSource replicated;
    private Container rom;
    private Notes notes;

    @BeforeParameterizedClassInvocation
    void start() {
        databases = Stream.of("primary", "first", "second")
                .map(name -> Notes.named(kind.create(), name))
                .toList();
        DataSource primary = databases.get(0).dataSource();
        DataSource first = databases.get(1).dataSource();
        DataSource second = databases.get(2).dataSource();
        // example: replicas-setup
        DataSource dataSource = ReplicatedDataSource.of(primary, first, second);
        Container rom = Rom.container(
                config -> config.gateway("default", SqlGateway.of(dataSource)).register(Notes.class));
        // end example
        this.rom = rom;
        replicated = dataSource;
        notes = rom.relation(Notes.class);
    }

    @AfterEach
    void leavesNoConnectionOut() {
        notes.where(notes.id.gt(2L)).delete();
        databases.forEach(database -> assertThat(
                        database.dataSource().getHikariPoolMXBean().getActiveConnections())
                .isZero());
    }

    @AfterParameterizedClassInvocation
    void stop() {
        rom.close();
        databases.forEach(Database::close);
    }

    @Test
    void onlyReadOnlyTransactionsAndViewsThatAskGoToAReplica() {
        // example: replicas-reads
        Struct current = notes.byPk(1).one();
        Struct recent = notes.fromReplica().byPk(1).one();
        List<Struct> report =
                notes.gateway().transaction(TransactionOptions.defaults().readOnly(), transaction -> notes.toList());
        // end example
        assertThat(current.get(notes.body)).isEqualTo("primary");
        assertThat(recent.get(notes.body)).isIn("first", "second");
        assertThat(report.get(0).get(notes.body)).isIn("first", "second");
    }

    @Test
    void replicasShareTheLoad() {
        assertThat(Stream.generate(notes.fromReplica()::source).limit(4))
                .containsExactlyInAnyOrder("first", "first", "second", "second");
        assertThat(Stream.generate(() -> readOnly(notes::source)).limit(4))
                .containsExactlyInAnyOrder("first", "first", "second", "second");
    }

    @Test
    void aReadOnlyTransactionStaysOnOneReplicaWithOtherJdbcCode() {
        List<String> sources = readOnly(() -> List.of(
                notes.source(),
                notes.fromReplica().source(),
                JdbcClient.create(replicated)
                        .sql("select body from notes where id = 1")
                        .query(String.class)
                        .single()));
        assertThat(sources).containsOnly(sources.get(0)).doesNotContain("primary");
    }

    @Test
    void countsStreamsAndChildrenFollowTheView() {
        Notes lagging = notes.fromReplica();
        assertThat(lagging.where(notes.body.eq("primary")).count()).isZero();
        assertThat(lagging.where(notes.body.eq("primary")).asSubquery().exists())
                .isFalse();
        List<String> streamed =
                lagging.stream(rows -> rows.map(row -> row.get(notes.body)).toList());
        assertThat(streamed).hasSize(2).doesNotContain("primary");
        assertThat(lagging.byPk(1)
                        .combine(notes.replies)
                        .one()
                        .many(notes.replies)
                        .get(0)
                        .get(notes.body))
                .isIn("first", "second");
    }

    @Test
    void aWriteTransactionStaysOnThePrimaryThroughANestedReadOnlyCall() {
        List<List<String>> seen = notes.gateway().transaction(() -> {
            notes.commands().create(Map.of("id", 3, "body", "new"));
            return List.of(
                    notes.bodies(), readOnly(notes::bodies), notes.fromReplica().bodies());
        });
        assertThat(seen).containsOnly(List.of("primary", "primary", "new"));
    }

    @Test
    void writesAndTheirReadBacksIgnoreTheView() {
        Notes lagging = notes.fromReplica();
        assertThat(lagging.commands().create(Map.of("id", 3, "body", "new")).get(notes.body))
                .isEqualTo("new");
        assertThat(lagging.byPk(3).commands().update(Map.of())).isPresent();
        assertThat(Changeset.update(lagging.byPk(3), Map.of("body", "new")).isClean())
                .isTrue();
        Struct root = lagging.byPk(1)
                .combine(notes.replies, Notes::fromReplica)
                .commands()
                .update(Map.of("body", "primary"))
                .orElseThrow();
        assertThat(root.many(notes.replies).get(0).get(notes.body)).isEqualTo("primary");
        assertThat(notes.bodies()).containsExactly("primary", "primary", "new");
    }

    @Test
    void aNewTransactionInsideAReadOnlyOneWritesToThePrimary() {
        TransactionOptions own = TransactionOptions.defaults().propagation(Propagation.REQUIRES_NEW);
        readOnly(() -> notes.gateway()
                .transaction(own, transaction -> notes.commands().create(Map.of("id", 3, "body", "new"))));
        assertThat(notes.bodies()).contains("new");
    }

    @Test
    void springsAnnotationChoosesToo() {
        TransactionManager manager = notes.gateway().transactionManager().orElseThrow();
        ProxyFactory factory = new ProxyFactory(new Reports());
        factory.addAdvice(new TransactionInterceptor(manager, new AnnotationTransactionAttributeSource()));
        Reports reports = (Reports) factory.getProxy();
        assertThat(reports.reading(notes)).isIn("first", "second");
        assertThat(reports.writing(notes)).isEqualTo("primary");
    }

    @Test
    void fromPrimaryUndoesFromReplica() {
        assertThat(notes.fromReplica().fromPrimary().source()).isEqualTo("primary");
    }

    @Test
    void withoutReplicasTheViewReadsThePrimary() {
        try (Container plain = Notes.on(databases.get(0).dataSource())) {
            assertThat(plain.relation(Notes.class).fromReplica().source()).isEqualTo("primary");
        }
    }

    private <T> T readOnly(Supplier<T> work) {
        return notes.gateway().transaction(READ_ONLY, transaction -> work.get());
    }

    public static class Reports {
        @Transactional(readOnly = true)
        public String reading(Notes notes) {
            return notes.source();
        }

        @Transactional
        public String writing(Notes notes) {
            return notes.source();
        }
    }
}
