package dev.rom.tck.internal.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Container;
import dev.rom.core.Dataset;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.NotNullViolationException;
import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.error.UsageException;
import dev.rom.core.memory.MemoryGateway;
import dev.rom.core.spi.StatementEvent;
import dev.rom.core.spi.StatementListener;
import dev.rom.sql.SqlGateway;
import dev.rom.tck.harness.Backend;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.QueryTimeoutException;

/** Exact values, agreement with the in-memory adapter, concurrent writers, lost answers, and associations with SQL. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class DocumentConformance {
    private final List<StatementEvent> sent = new CopyOnWriteArrayList<>();
    private @Nullable Backend backend;
    private @Nullable Container container;

    /** Makes the test. */
    protected DocumentConformance() {}

    /** Returns the URL of the server, as {@code scheme://host:port}. */
    protected abstract String url();

    /** Opens an empty store on a server, with a timeout for each request. */
    protected abstract Backend open(String url, Duration timeout);

    /** Counters under keys that the application chooses. */
    public static final class Counters extends Relation<Counters> {
        public final Attribute<String> name = attribute("name", String.class, AttributeOptions::primaryKey);
        public final Attribute<Long> hits =
                attribute("hits", Long.class, a -> a.required().indexed());
        public final Attribute<String> remark = attribute("remark", String.class);
    }

    /** In PostgreSQL. */
    @Dataset(gateway = "sql")
    public static final class Members extends Relation<Members> {
        public final Attribute<Long> id = attribute("id", Long.class);
        public final Association<Visits> visits = hasMany("visits", Visits.class);
    }

    /** In the store under test. */
    public static final class Visits extends Relation<Visits> {
        public final Attribute<UUID> id = attribute("id", UUID.class, AttributeOptions::generated);
        public final Attribute<Integer> memberId = attribute("member_id", Integer.class, AttributeOptions::indexed);
        public final Attribute<String> page = attribute("page", String.class, AttributeOptions::indexed);
        public final Association<Members> member = belongsTo("member", Members.class);
    }

    record Seen(String page) {}

    record Member(String name, List<Seen> visits) {}

    record Name(String name) {}

    record Visit(String page, Optional<Name> member) {}

    @BeforeAll
    final void start() {
        Backend opened = open(url(), Duration.ofSeconds(60));
        backend = opened;
        container = Rom.container(config ->
                config.gateway("default", opened.gateway()).register(Samples.class, Items.class, Counters.class));
    }

    @AfterAll
    final void stop() {
        Objects.requireNonNull(container).close();
        Objects.requireNonNull(backend).close();
    }

    @Test
    final void everyTypeRoundTripsComparesAndSortsAtItsExtremes() {
        Samples samples = relation(Samples.class);
        samples.insertAll(Samples.rows());
        samples.verify();
        assertThat(samples.where(samples.decimal.eq(new BigDecimal("12.5000"))).pluck(samples.decimal))
                .containsExactly(new BigDecimal("12.50"));
        assertThat(samples.where(samples.real.eq(-0.0)).count()).isEqualTo(1);
        assertThat(samples.where(samples.moment.eq(OffsetDateTime.parse("2024-01-01T06:15Z")))
                        .count())
                .isEqualTo(1);
    }

    @Test
    final void randomQueriesAndWritesAgreeWithTheInMemoryAdapter() {
        Items items = relation(Items.class);
        try (Container memory = Rom.container(
                config -> config.gateway("default", MemoryGateway.create()).register(Items.class))) {
            Items model = memory.relation(Items.class);
            int cases = Integer.getInteger("rom.test.cases", 300);
            for (int seed = 0; seed < cases; seed++) {
                long fixed = seed;
                Function<Items, Object> step = each -> step(each, fixed);
                assertThat(step.apply(items)).as("seed %d", seed).isEqualTo(step.apply(model));
            }
            assertThat(model.count()).isGreaterThan(20);
        }
    }

    private static Object step(Items items, long seed) {
        RandomItems random = new RandomItems(seed);
        if (seed % 40 == 0) {
            return items.upsertAll(random.rows(150), Upsert.onPrimaryKey());
        } else if (seed % 40 == 20) {
            return items.where(random.condition(items, 2), items.stock.gte(0L))
                    .update(items.stock.to(items.stock.plus(1L)), items.label.toNull());
        } else if (seed % 40 == 30) {
            return items.where(random.condition(items, 2), items.slot.gt(6)).delete();
        }
        Items view = random.view(items);
        List<Struct> rows = view.toList();
        List<Struct> batched = new ArrayList<>();
        if (seed % 10 == 1) {
            view.eachBatch(25, batched::addAll);
        }
        return List.of(
                rows,
                batched,
                view.count(),
                items.where(random.condition(items, 2))
                        .order(items.stock.desc())
                        .last());
    }

    @Test
    final void anyTextIsAKeyOfItsOwn() {
        Counters counters = relation(Counters.class);
        List<String> keys = List.of(
                "",
                " ",
                "%",
                "%25",
                "!`",
                "\0",
                "{a}",
                "}{",
                "a:b",
                "a%3Ab",
                "*",
                "../_search?q=*",
                "\"\n",
                "\uD83D\uDE00",
                "k".repeat(600),
                "k".repeat(601));
        counters.insertAll(keys.stream()
                .map(key -> Map.of("name", key, "hits", -7, "remark", key))
                .toList());
        keys.forEach(
                key -> assertThat(counters.byPk(key).pluck(counters.remark)).containsExactly(key));
        assertThat(counters.where(counters.hits.eq(-7L)).delete()).isEqualTo(keys.size());
    }

    @Test
    final void halfASurrogatePairIsRefusedRatherThanStoredAsSomethingElse() {
        Counters counters = relation(Counters.class);
        assertThatThrownBy(() -> counters.insertAll(List.of(
                        Map.of("name", "whole", "hits", 1), Map.of("name", "half", "hits", 1, "remark", "a\uD83D"))))
                .isInstanceOf(ConversionException.class)
                .hasMessageContainingAll("'remark'", "'counters'", "surrogate");
        assertThat(counters.byPk("whole").exists()).isFalse();
    }

    @Test
    final void aRowThatBreaksARuleChangesNothing() {
        Counters counters = relation(Counters.class);
        counters.insertAll(List.of(
                Map.of("name", "low", "hits", Long.MAX_VALUE - 9), Map.of("name", "top", "hits", Long.MAX_VALUE)));
        Counters both = counters.where(counters.hits.gt(Long.MAX_VALUE - 10));
        assertThatThrownBy(() -> counters.commands().create(Map.of("name", "low", "hits", 1)))
                .isInstanceOf(UniqueViolationException.class);
        assertThatThrownBy(() -> counters.commands().create(Map.of("name", "none")))
                .isInstanceOf(NotNullViolationException.class)
                .hasMessageContaining("hits");
        assertThatThrownBy(() -> both.update(counters.hits.to(counters.hits.plus(1L))))
                .isInstanceOf(DataIntegrityViolationException.class);
        assertThatThrownBy(() -> both.commands().delete()).isInstanceOf(TooManyRowsException.class);
        assertThat(both.pluck(counters.hits)).containsExactlyInAnyOrder(Long.MAX_VALUE - 9, Long.MAX_VALUE);
    }

    @Test
    final void concurrentIncrementsAndUpsertsLoseNothing() throws Exception {
        Counters counters = relation(Counters.class);
        long start = 1L << 60;
        Callable<Boolean> writer = () -> {
            for (int i = 0; i < 3; i++) {
                counters.upsertAll(
                        List.of(Map.of("name", "busy", "hits", start)),
                        Upsert.onPrimaryKey().set(counters.hits.to(counters.hits.plus(1L))));
                counters.byPk("busy").update(counters.hits.to(counters.hits.plus(1L)));
                counters.where(counters.hits.between(start, start + 1_000))
                        .update(counters.hits.to(counters.hits.plus(1L)));
            }
            return true;
        };
        ExecutorService threads = Executors.newFixedThreadPool(6);
        try {
            for (Future<Boolean> done : threads.invokeAll(Collections.nCopies(6, writer))) {
                done.get();
            }
        } finally {
            threads.shutdown();
        }
        assertThat(counters.byPk("busy").pluck(counters.hits)).containsExactly(start + 6 * 9 - 1);
    }

    @Test
    final void aWriteWhoseAnswerIsLostFailsIsNotSentAgainAndTheNextCallWorks() throws IOException {
        try (Tripwire wire = new Tripwire(url());
                Backend remote = open(wire.url(), Duration.ofSeconds(60));
                Container rom = Rom.container(
                        config -> config.gateway("default", remote.gateway()).register(Counters.class))) {
            Counters counters = rom.relation(Counters.class);
            counters.commands().create(Map.of("name", "n", "hits", 1));
            assertThatThrownBy(() -> counters.byPk("n")
                            .update(counters.hits.to(counters.hits.plus(1L)), counters.remark.to(Tripwire.CUT)))
                    .isInstanceOf(DataAccessResourceFailureException.class)
                    .hasMessageContainingAll("'counters'", "may or may not have happened");
            assertThat(counters.byPk("n").pluck(counters.hits)).containsExactly(2L);
            assertThat(wire.tripped()).isEqualTo(1);
        }
    }

    @Test
    final void aRequestWithoutAnAnswerTimesOutAndTheNextCallWorks() throws IOException {
        try (Tripwire wire = new Tripwire(url());
                Backend remote = open(wire.url(), Duration.ofSeconds(3));
                Container rom = Rom.container(
                        config -> config.gateway("default", remote.gateway()).register(Counters.class))) {
            Counters counters = rom.relation(Counters.class);
            assertThatThrownBy(
                            () -> counters.commands().create(Map.of("name", "n", "hits", 1, "remark", Tripwire.STALL)))
                    .isInstanceOf(QueryTimeoutException.class)
                    .hasMessageContaining("3000 ms");
            assertThat(counters.byPk("other").exists()).isFalse();
        }
    }

    @Test
    final void aServerThatIsDownStopsNoContainerAndNoMessageHasThePassword() throws IOException {
        String closed;
        try (Tripwire wire = new Tripwire(url())) {
            closed = wire.url().replace("://", "://user:hunter2@");
        }
        try (Backend remote = open(closed, Duration.ofSeconds(5));
                Container rom = Rom.container(
                        config -> config.gateway("default", remote.gateway()).register(Counters.class))) {
            Throwable failure =
                    catchThrowable(() -> rom.relation(Counters.class).count());
            assertThat(failure)
                    .isInstanceOf(DataAccessResourceFailureException.class)
                    .hasMessageContainingAll("127.0.0.1", "Nothing was sent");
            assertThat(printed(failure) + remote.gateway()).doesNotContain("hunter2");
        }
        for (String password : List.of("hunter2 x", "hunter2/x", "1/hunter2", "hunter2#x", "hunter2%x")) {
            Throwable failure = catchThrowable(
                    () -> open(url().replace("://", "://user:" + password + "@"), Duration.ofSeconds(5)));
            assertThat(failure).isInstanceOf(UsageException.class).hasMessageContaining("percent-encode");
            assertThat(printed(failure)).doesNotContain("hunter2");
        }
    }

    @Test
    final void closingAContainerLeavesTheOthersOnItsGatewayWorking() {
        Container second = Rom.container(config -> config.gateway(
                        "default", Objects.requireNonNull(backend).gateway())
                .register(Counters.class));
        Counters counters = second.relation(Counters.class);
        assertThat(counters.byPk("nobody").exists()).isFalse();
        second.close();
        assertThatThrownBy(counters::count).isInstanceOf(UsageException.class).hasMessageContaining("closed");
        assertThat(relation(Counters.class).byPk("nobody").exists()).isFalse();
    }

    @Test
    final void associationsCrossToPostgreSqlWithOneRequestANodeAndAJoinIsRefused() {
        try (Database database = TestDatabase.POSTGRESQL.create()) {
            database.execute(
                    "create table members (id bigint primary key, name text)",
                    "insert into members values (1, 'Ann'), (2, 'Bob'), (3, 'Cy')");
            try (Container rom = Rom.container(config -> config.gateway(
                            "default", Objects.requireNonNull(backend).gateway())
                    .gateway("sql", SqlGateway.of(database.dataSource()))
                    .register(Members.class, Visits.class)
                    .listener(statement -> {
                        sent.add(statement);
                        return StatementListener.Completion.NONE;
                    }))) {
                crossGateways(rom.relation(Members.class), rom.relation(Visits.class));
            }
        }
    }

    private void crossGateways(Members members, Visits visits) {
        visits.insertAll(List.of(
                Map.of("member_id", 1, "page", "a"),
                Map.of("member_id", 1, "page", "c"),
                Map.of("member_id", 1, "page", "b"),
                Map.of("member_id", 2, "page", "d"),
                Map.of("page", "e")));
        sent.clear();
        assertThat(members.order(members.id)
                        .combine(members.visits, v -> v.order(v.page.desc()).limit(2))
                        .mapTo(Member.class)
                        .toList())
                .containsExactly(
                        new Member("Ann", List.of(new Seen("c"), new Seen("b"))),
                        new Member("Bob", List.of(new Seen("d"))),
                        new Member("Cy", List.of()));
        assertThat(visits.where(visits.page.gt("b"))
                        .order(visits.page)
                        .mapTo(Visit.class)
                        .toList())
                .containsExactly(
                        new Visit("c", Optional.of(new Name("Ann"))),
                        new Visit("d", Optional.of(new Name("Bob"))),
                        new Visit("e", Optional.empty()));
        assertThat(sent).extracting(StatementEvent::gateway).containsExactly("sql", "default", "default", "sql");
        assertThat(sent.get(2).text()).endsWith("where gt(page, ?) order by page");
        for (Relation<?> joined : List.of(members.join(members.visits), visits.wrap(visits.member))) {
            assertThatThrownBy(joined::toList)
                    .isInstanceOf(UnsupportedCapabilityException.class)
                    .hasMessageContainingAll("'members'", "'visits'", "combine");
        }
    }

    private <R extends Relation<R>> R relation(Class<R> type) {
        return Objects.requireNonNull(container).relation(type);
    }

    private static String printed(Throwable failure) {
        StringWriter text = new StringWriter();
        failure.printStackTrace(new PrintWriter(text));
        return text.toString();
    }
}
