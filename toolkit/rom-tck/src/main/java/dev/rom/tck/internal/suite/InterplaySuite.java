package dev.rom.tck.internal.suite;

import static dev.rom.core.Expressions.count;
import static dev.rom.core.Expressions.rowNumber;
import static dev.rom.core.Expressions.when;
import static dev.rom.core.spi.Capability.AGGREGATE;
import static dev.rom.core.spi.Capability.COMPUTE;
import static dev.rom.core.spi.Capability.DISTINCT;
import static dev.rom.core.spi.Capability.GROUP;
import static dev.rom.core.spi.Capability.JOIN;
import static dev.rom.core.spi.Capability.RIGHT_JOIN;
import static dev.rom.core.spi.Capability.SUBQUERY;
import static dev.rom.core.spi.Capability.UNINDEXED_QUERY;
import static dev.rom.core.spi.Capability.WINDOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Attribute;
import dev.rom.core.Expression;
import dev.rom.core.KeysetPage;
import dev.rom.core.Rows;
import dev.rom.core.Window;
import dev.rom.core.error.UsageException;
import dev.rom.tck.harness.Adapter;
import dev.rom.tck.internal.suite.blog.Posts;
import dev.rom.tck.internal.suite.blog.Users;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Features of reading that are used together. */
public abstract class InterplaySuite extends BlogSuite {
    record State(Posts.Status status) {}

    record States(List<State> posts) {}

    record Name(String name) {}

    record TagNames(List<Name> tags) {}

    record Tally(Name author, long count) {}

    record Place(long place) {}

    record Places(List<Place> posts) {}

    record Count(long count) {}

    record TagCounts(List<Count> tags) {}

    protected InterplaySuite(Adapter adapter) {
        super(adapter);
    }

    @Test
    void aNamedOutputCanBePluckedAndGoesOnOrderingWhenOthersAre() {
        requires(GROUP, AGGREGATE, SUBQUERY);
        Attribute<Long> n = comments.attr("n", Long.class);
        var busiest = comments.group(comments.postId)
                .selectAppend(count().as("n"))
                .having(n.gt(1L))
                .order(n.desc());

        assertThat(busiest.pluck(comments.postId)).containsExactly(4L, 1L);
        assertThat(busiest.pluck(n)).containsExactly(3L, 2L);
        assertThat(busiest.toMap(n).keySet()).containsExactly(3L, 2L);
        assertEachRowOnce(busiest);
    }

    @Test
    void aNamedOutputOrdersSummariesFollowingAndBatches() {
        requires(COMPUTE, AGGREGATE, SUBQUERY);
        Attribute<Integer> twice = posts.attr("twice", Integer.class);
        Posts ranked = posts.selectAppend(posts.score.times(2).as("twice"))
                .order(twice.desc().nullsLast());

        assertThat(ranked.max(twice)).contains(18);
        assertThat(ranked.limit(2).sum(posts.score)).isEqualByComparingTo("17");
        assertThat(ids(ranked.limit(2).follow(posts.author))).containsExactlyInAnyOrder(1L, 3L);
        assertThat(ranked.combine(posts.author).<Long>stream(rows -> rows.count()))
                .isEqualTo(10);
        assertEachRowOnce(ranked);
    }

    @Test
    void groupsOfAComputedKeyAreOrderedByItsName() {
        requires(GROUP, COMPUTE);
        assertThat(posts.group(band())
                        .order(posts.attr("band").desc())
                        .mapTo(String.class)
                        .toList())
                .containsExactly("low", "high");
    }

    @Test
    void groupsOfAComputedKeyAreFilteredByIt() {
        requires(GROUP, COMPUTE, AGGREGATE);
        Posts bands = posts.group(band()).selectAppend(count());

        assertThat(bands.having(band().eq("high")).mapTo(Count.class).toList()).containsExactly(new Count(4));
        assertThat(bands.having(posts.attr("band").eq("low")).count()).isEqualTo(1);
    }

    @Test
    void groupsOfAComputedKeyAreReadByKey() {
        requires(GROUP, COMPUTE, AGGREGATE);
        assertEachRowOnce(posts.group(band()).selectAppend(count()));
        assertEachRowOnce(posts.group(posts.score.gt(5).as("good")));
        assertEachRowOnce(posts.group(posts.score.dividedBy(4).as("part")).order(count().desc()));
    }

    @Test
    void groupsInTheOrderOfAMeanAreReadByKey() {
        requires(GROUP, AGGREGATE);
        Posts means = posts.group(posts.userId).selectAppend(posts.score.avg());

        assertEachRowOnce(means.order(posts.score.avg()));
        assertEachRowOnce(means.order(posts.price.sum().desc()));
        assertEachRowOnce(means.order(posts.score.avg().desc()));
    }

    @Test
    void rowsInTheOrderOfAComputedValueAreReadByKey() {
        requires(COMPUTE, UNINDEXED_QUERY);
        assertEachRowOnce(posts.order(posts.price.dividedBy(new BigDecimal("3"))));
        assertEachRowOnce(posts.order(posts.price.dividedBy(new BigDecimal("7")).desc()));
        assertEachRowOnce(posts.order(posts.price.times(new BigDecimal("1.1"))));
        assertEachRowOnce(posts.order(posts.score.gt(5).desc()));
        assertEachRowOnce(posts.order(band().desc(), posts.status.asc()));
    }

    @Test
    void rowsInTheOrderOfAWrappedAttributeAreReadByKey() {
        requires(JOIN);
        Posts view = posts.wrap(posts.author).order(users.name.desc());

        assertEachRowOnce(view);
        assertThat(view.page(2, 3).total()).isEqualTo(10);
    }

    @Test
    void theRowsThatAWrappedHasOneRepeatsAreAllReadByKey() {
        requires(JOIN);
        assertEachRowOnce(users.wrap(users.latest));
    }

    @Test
    void groupsWrapTheRowThatTheyShare() {
        requires(JOIN, GROUP, AGGREGATE);
        assertThat(posts.where(posts.userId.lt(3L))
                        .group(posts.userId)
                        .selectAppend(count())
                        .order(posts.userId)
                        .wrap(posts.author)
                        .mapTo(Tally.class)
                        .toList())
                .containsExactly(new Tally(new Name("Ann"), 3), new Tally(new Name("Bob"), 3));
    }

    @Test
    void groupsCannotWrapARowThatTheyDoNotShare() {
        requires(JOIN, GROUP, AGGREGATE);
        assertThatThrownBy(() -> posts.group(posts.status).wrap(posts.author).toList())
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("user_id");
    }

    @Test
    void theRecordOfAChildSaysWhatIsDistinct() {
        requires(DISTINCT);
        assertThat(users.byPk(1)
                        .combine(users.posts, Posts::distinct)
                        .mapTo(States.class)
                        .one()
                        .posts())
                .containsExactly(new State(Posts.Status.DRAFT), new State(Posts.Status.PUBLISHED));
    }

    @Test
    void aLimitForEachParentCountsDistinctRowsAndGroupsThroughLinks() {
        requires(JOIN, DISTINCT, GROUP, AGGREGATE);
        Users two = users.order(users.id).limit(2);

        assertThat(two.combine(
                                users.tags,
                                t -> t.select(t.name).distinct().offset(1).limit(1))
                        .mapTo(TagNames.class)
                        .toList())
                .containsExactly(new TagNames(List.of(new Name("sql"))), new TagNames(List.of()));
        assertThat(two.combine(users.tags, t -> t.group(t.name)
                                .selectAppend(count())
                                .order(count().desc())
                                .limit(1))
                        .mapTo(TagCounts.class)
                        .toList())
                .containsExactly(new TagCounts(List.of(new Count(2))), new TagCounts(List.of(new Count(1))));
    }

    @Test
    void aWindowOfAChildSeesTheRowsOfOneParent() {
        requires(WINDOW);
        Expression<Long> place =
                rowNumber().over(Window.all().order(posts.id.asc())).as("place");

        assertThat(users.order(users.id)
                        .limit(3)
                        .combine(users.posts, p -> p.select(place).limit(2))
                        .mapTo(Places.class)
                        .toList())
                .hasSize(3)
                .containsOnly(new Places(List.of(new Place(1), new Place(2))));
    }

    @Test
    void aLeftJoinThroughLinksHasARowOfNullsOnlyForAParentWithoutAMatch() {
        requires(JOIN, SUBQUERY);
        assertThat(posts.where(posts.id.lte(4L))
                        .leftJoin(posts.tags, tags.where(tags.name.eq("java")))
                        .order(posts.id)
                        .pluck(tags.name))
                .containsExactly("java", null, "java", null);
        assertThat(users.leftJoin(users.feedback).order(users.id, comments.id).pluck(comments.id))
                .containsExactly(1L, 2L, 3L, 4L, 5L, 6L, null, null);
    }

    @Test
    void aRightJoinThroughLinksHasARowOfNullsOnlyForATargetWithoutAMatch() {
        requires(JOIN, RIGHT_JOIN, SUBQUERY);
        assertThat(posts.byPk(1)
                        .asSubquery()
                        .rightJoin(posts.tags)
                        .order(tags.id)
                        .pluck(posts.id))
                .containsExactly(1L, 1L, null);
        assertThat(users.byPk(2)
                        .asSubquery()
                        .rightJoin(users.tags)
                        .order(tags.id)
                        .pluck(users.name))
                .containsExactly(null, "Bob", null);
    }

    @Test
    void followingAnAssociationFromARowUsesItsLoader() {
        assertThat(ids(users.follow(users.unscored, Map.of("id", 1L)))).containsExactly(2L);
    }

    @Test
    void whatCannotUseALoaderRefusesItsAssociation() {
        for (Runnable use : List.<Runnable>of(
                () -> users.has(users.unscored),
                () -> users.join(users.unscored),
                () -> users.follow(users.unscored))) {
            assertThatThrownBy(use::run).isInstanceOf(UsageException.class).hasMessageContaining("loader");
        }
    }

    @Test
    void followingAHasOneFromARowGivesTheRowThatCombineGives() {
        assertThat(ids(users.follow(users.latest, Map.of("id", 1L)))).containsExactly(3L);
    }

    private Expression<String> band() {
        return when(posts.score.gt(5), "high").otherwise("low").as("band");
    }

    private static <T> void assertEachRowOnce(Rows<T> rows) {
        List<T> expected = rows.page(1, 100).items();
        List<T> paged = new ArrayList<>();
        String cursor = null;
        do {
            KeysetPage<T> page = rows.pageAfter(cursor, 1);
            paged.addAll(page.items());
            cursor = page.next().orElse(null);
        } while (cursor != null && paged.size() <= expected.size());
        assertThat(paged).hasSizeGreaterThan(1).isEqualTo(expected);
    }
}
