package dev.rom.elasticsearch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import co.elastic.clients.elasticsearch._types.query_dsl.Query;
import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Condition;
import dev.rom.core.Container;
import dev.rom.core.Dataset;
import dev.rom.core.Expressions;
import dev.rom.core.Page;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.Struct;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.spi.StatementListener;
import dev.rom.sql.SqlGateway;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SearchTest {
    private static final long MANY = 10_050;

    private final ElasticsearchBackend cluster = new ElasticsearchBackend();
    private final Container rom = cluster.container(Articles.class);
    private final Articles articles = rom.relation(Articles.class);

    @Dataset("articles")
    public static final class Hits extends ElasticsearchRelation<Hits> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<String> body = attribute("body", String.class, a -> a.with(FullText.standard()));
        final Attribute<Long> authorId = attribute("author_id", Long.class);
        final Association<Authors> author = belongsTo("author", Authors.class);
    }

    @Dataset(gateway = "sql")
    public static final class Authors extends Relation<Authors> {}

    record Found(long id, String title, double score) {}

    record Author(String name) {}

    record Hit(long id, Author author) {}

    @BeforeAll
    void seed() {
        articles.insertAll(List.of(
                Map.of(
                        "id",
                        -1,
                        "title",
                        "Éclair",
                        "body",
                        "A slow brown dog and a fox, and many more words after it",
                        "topic",
                        "zoo",
                        "author_id",
                        1,
                        "views",
                        Long.MAX_VALUE,
                        "fee",
                        new BigDecimal("0.10")),
                Map.of(
                        "id",
                        -2,
                        "title",
                        "Fox news",
                        "body",
                        "The quick fox, fox, fox",
                        "topic",
                        "zoo",
                        "author_id",
                        2,
                        "views",
                        Long.MAX_VALUE - 1,
                        "fee",
                        new BigDecimal("0.20")),
                Map.of("id", -3, "title", "Cats", "body", "", "fee", new BigDecimal("-1200.1")),
                Map.of("id", -4, "title", "Long", "body", "word ".repeat(10_000), "fee", new BigDecimal("0.1"))));
        articles.insertAll(LongStream.rangeClosed(1, MANY)
                .mapToObj(i ->
                        i % 2 == 0 ? Map.of("id", i, "topic", "bulk") : Map.of("id", i, "topic", "bulk", "views", i)));
    }

    @AfterAll
    void close() {
        rom.close();
        cluster.close();
    }

    @Test
    void aSearchGivesTheBestHitsFirstWithTheirScores() {
        // example: elasticsearch-search
        Page<Found> page = articles.search("quick fox", articles.title, articles.body)
                .where(articles.topic.eq("zoo"))
                .selectAppend(articles.score())
                .mapTo(Found.class)
                .page(1, 20);
        // end example
        assertThat(page.total()).isEqualTo(2);
        assertThat(page.items()).extracting(Found::id).containsExactly(-2L, -1L);
        assertThat(page.items().get(0).score())
                .isGreaterThan(page.items().get(1).score());
        assertThat(articles.where(articles.match(articles.body, "fox")).pluck(articles.id))
                .containsExactly(-2L, -1L);
    }

    @Test
    void wordsMatchAnyAllOrInSequenceAndNoneIsAnOperator() {
        assertThat(ids(articles.matchAll(articles.body, "fox brown"))).containsExactly(-1L);
        assertThat(ids(articles.matchPhrase(articles.body, "quick fox"))).containsExactly(-2L);
        assertThat(ids(articles.matchPhrase(articles.body, "fox quick"))).isEmpty();
        assertThat(ids(articles.match(articles.body, "fo* OR title:(\"Cats\0"))).isEmpty();
        assertThat(ids(articles.match(articles.body, "fox").not().and(articles.body.isNotNull())))
                .containsExactlyInAnyOrder(-3L, -4L);
        assertThat(ids(articles.title.containsIgnoreCase("éCL"))).containsExactly(-1L);
        assertThat(ids(articles.title.containsIgnoreCase(".*"))).isEmpty();
        assertThat(articles.byPk(-4).pluck(articles.body)).containsExactly("word ".repeat(10_000));
    }

    @Test
    void aNativeQueryIsAConditionLikeAnyOther() {
        // example: elasticsearch-native
        Query fuzzy = Query.of(q -> q.fuzzy(f -> f.field("body").value("fax")));
        List<Struct> rows = articles.where(articles.nativeQuery(fuzzy), articles.authorId.eq(1L))
                .toList();
        // end example
        assertThat(rows).extracting(row -> row.get(articles.id)).containsExactly(-1L);
    }

    /** Pitfall N2. */
    @Test
    void aReadWithoutALimitGivesEveryMatchAndTheCountIsExact() {
        assertThat(ids(articles.id.between(1L, 25L))).hasSize(25);
        Articles bulk = articles.where(articles.topic.eq("bulk"));
        assertThat(Set.copyOf(bulk.pluck(articles.id))).hasSize((int) MANY);
        assertThat(bulk.count()).isEqualTo(MANY);
        assertThat(openContexts()).isZero();
    }

    @Test
    void pagesGoPastTenThousandRowsAlsoAmongNulls() {
        Page<Struct> page =
                articles.where(articles.topic.eq("bulk")).order(articles.views).page(2_009, 5);
        assertThat(page.items())
                .extracting(row -> row.get(articles.id))
                .containsExactly(10_032L, 10_034L, 10_036L, 10_038L, 10_040L);
        assertThat(articles.offset(50_000).limit(5).toList()).isEmpty();
    }

    @Test
    void aStreamSeesOnePointInTimeAndReleasesIt() {
        Articles bulk =
                articles.where(articles.topic.eq("bulk")).select(articles.id).order(articles.id);
        try (Stream<Struct> rows = bulk.stream()) {
            Iterator<Struct> each = rows.iterator();
            each.next();
            articles.commands().create(Map.of("id", MANY + 1, "topic", "bulk"));
            assertThat(openContexts()).isPositive();
            assertThat(each).toIterable().hasSize((int) MANY - 1);
        } finally {
            articles.byPk(MANY + 1).delete();
        }
        assertThat(bulk.<Optional<Struct>>stream(Stream::findFirst)).isPresent();
        assertThat(openContexts()).isZero();
    }

    @Test
    void aggregatesAreExactWhereDoublesAndEstimatesAreNot() {
        Articles zoo = articles.where(articles.topic.eq("zoo"));
        assertThat(zoo.sum(articles.views)).isEqualByComparingTo("18446744073709551613");
        assertThat(zoo.min(articles.views)).contains(Long.MAX_VALUE - 1);
        assertThat(zoo.sum(articles.fee)).isEqualByComparingTo("0.3");
        assertThat(articles.sum(articles.fee)).isEqualByComparingTo("-1199.7");
        assertThat(articles.max(articles.fee)).contains(new BigDecimal("0.20"));
        assertThat(articles.pluck(articles.views.countDistinct())).containsExactly(MANY / 2 + 2);
        assertThat(articles.select(articles.fee).distinct().count()).isEqualTo(4);
        assertThat(articles.group(articles.topic)
                        .select(
                                articles.topic,
                                Expressions.count(),
                                articles.authorId.max().as("last"))
                        .order(articles.topic)
                        .toList())
                .extracting(row -> row.get("topic"), row -> row.get("count"), row -> row.get("last"))
                .containsExactly(tuple("bulk", MANY, null), tuple("zoo", 2L, 2L), tuple(null, 2L, null));
    }

    @Test
    void aKeysetPageThatFollowsAScoreSaysWhatToDoInstead() {
        Articles hits = articles.search("fox", articles.body);
        String cursor = hits.pageAfter(null, 1).next().orElseThrow();

        assertThatThrownBy(() -> hits.pageAfter(cursor, 1))
                .isInstanceOf(UnsupportedCapabilityException.class)
                .hasMessageContaining("order them by an attribute");
        Articles byKey = hits.order(articles.id);
        assertThat(byKey.pageAfter(byKey.pageAfter(null, 1).next().orElseThrow(), 1)
                        .items())
                .extracting(row -> row.get("id"))
                .containsExactly(-1L);
    }

    @Test
    void whatElasticsearchCannotDoIsRefusedByName() {
        Map<Relation<?>, String> refusals = Map.of(
                articles.where(articles.body.eq("x")), "only its words are indexed",
                articles.order(articles.body), "'body'",
                articles.where(articles.match(articles.topic, "x")), "FullText",
                articles.where(articles.views.gt(articles.authorId)), "gt(views, author_id)",
                articles.where(articles.score().gt(1.0)), "score()",
                articles.select(articles.title.lower().as("lower")), "COMPUTE");
        refusals.forEach((view, words) -> assertThatThrownBy(view::toList)
                .isInstanceOf(UnsupportedCapabilityException.class)
                .hasMessageContainingAll("'articles'", words));
    }

    @Test
    void hitsComeWithTheirAuthorsFromSqlInOneRequestEach() {
        List<String> gateways = new ArrayList<>();
        try (Database database = TestDatabase.H2.create()) {
            database.execute(
                    "create table authors (id bigint primary key, name varchar(20))",
                    "insert into authors values (1, 'Ann'), (2, 'Bob')");
            try (Container both = Rom.container(config -> config.gateway("default", cluster.gateway())
                    .gateway("sql", SqlGateway.of(database.dataSource()))
                    .register(Hits.class, Authors.class)
                    .listener(statement -> {
                        gateways.add(statement.gateway());
                        return StatementListener.Completion.NONE;
                    }))) {
                Hits hits = both.relation(Hits.class);
                assertThat(hits.search("fox", hits.body)
                                .limit(5)
                                .mapTo(Hit.class)
                                .toList())
                        .containsExactly(new Hit(-2, new Author("Bob")), new Hit(-1, new Author("Ann")));
                assertThat(gateways).containsExactly("default", "sql");
            }
        }
    }

    private List<Long> ids(Condition condition) {
        return articles.where(condition).pluck(articles.id);
    }

    private long openContexts() {
        return ElasticsearchBackend.raw("GET", "/" + cluster.namespace + "-articles/_stats/search", "")
                .at("/_all/total/search/open_contexts")
                .asLong();
    }
}
