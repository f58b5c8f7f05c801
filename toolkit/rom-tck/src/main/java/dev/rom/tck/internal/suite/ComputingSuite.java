package dev.rom.tck.internal.suite;

import static dev.rom.core.Expressions.count;
import static dev.rom.core.spi.Capability.AGGREGATE;
import static dev.rom.core.spi.Capability.COMPUTE;
import static dev.rom.core.spi.Capability.DISTINCT;
import static dev.rom.core.spi.Capability.GROUP;
import static dev.rom.core.spi.Capability.SUBQUERY;
import static dev.rom.core.spi.Capability.UNINDEXED_QUERY;
import static dev.rom.core.spi.Capability.WINDOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.rom.core.Expression;
import dev.rom.core.Expressions;
import dev.rom.core.Window;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.error.UsageException;
import dev.rom.core.spi.Capability;
import dev.rom.tck.harness.Adapter;
import dev.rom.tck.internal.suite.blog.Posts;
import dev.rom.tck.internal.suite.blog.Users;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** Aggregates, groups, computed values and windows. */
public abstract class ComputingSuite extends BlogSuite {
    record Tally(long userId, int count, BigDecimal total) {}

    protected ComputingSuite(Adapter adapter) {
        super(adapter);
    }

    @Test
    void aggregatesSkipNulls() {
        requires(AGGREGATE);
        assertThat(posts.sum(posts.score)).isEqualByComparingTo("42");
        assertThat(posts.sum(posts.price)).isEqualByComparingTo("13.35");
        assertThat(posts.avg(posts.score)).contains(5.25);
        assertThat(posts.min(posts.score)).contains(1);
        assertThat(posts.max(posts.writtenAt)).contains(START.plusSeconds(9));
    }

    @Test
    void aggregatesOfNoRowsAreZeroOrEmpty() {
        requires(AGGREGATE);
        Posts nothing = posts.where(posts.score.gt(99));
        assertThat(nothing.sum(posts.score)).isZero();
        assertThat(nothing.avg(posts.score)).isEmpty();
        assertThat(nothing.max(posts.score)).isEmpty();
    }

    @Test
    void anAggregateCoversOnlyTheRowsWithinALimit() {
        requires(AGGREGATE, SUBQUERY, DISTINCT);
        assertThat(posts.order(posts.score).limit(3).sum(posts.score)).isEqualByComparingTo("6");
        assertThat(users.select(users.age).distinct().sum(users.age)).isEqualByComparingTo("47");
    }

    @Test
    void groupsCanBeFilteredOrderedAndMapped() {
        requires(GROUP);
        Expression<BigDecimal> total = posts.score.sum().as("total");
        Posts tallies = posts.group(posts.userId)
                .select(posts.userId, count(), total)
                .having(count().gt(1L))
                .order(total.asc());
        assertThat(tallies.mapTo(Tally.class).toList())
                .extracting(Tally::userId, Tally::count, tally -> tally.total().intValueExact())
                .containsExactly(tuple(3L, 3, 11), tuple(2L, 3, 12), tuple(1L, 3, 16));
        assertThat(tallies.order(posts.attr("total").desc())
                        .first()
                        .orElseThrow()
                        .get(posts.userId))
                .isEqualTo(1L);
    }

    /** Pitfall R6. */
    @Test
    void aGroupedOrAggregatedViewIsCountedAsItIsRead() {
        requires(GROUP, SUBQUERY);
        assertThat(posts.group(posts.userId).count()).isEqualTo(4);
        assertThat(posts.select(count()).count()).isEqualTo(1);
        assertThat(posts.group(posts.userId).having(count().gt(5L)).exists()).isFalse();
        assertThat(posts.select(
                                posts.score.count().as("scored"),
                                posts.score.countDistinct().as("kinds"))
                        .one()
                        .toMap())
                .containsExactly(entry("scored", 8L), entry("kinds", 7L));
    }

    @Test
    void aGroupMayBeComputedFromABoundValue() {
        requires(GROUP, COMPUTE);
        Users decades = users.where(users.age.isNotNull())
                .select(users.age.dividedBy(10).as("decade"), count())
                .group(users.age.dividedBy(10))
                .order(users.age.dividedBy(10).desc());
        assertThat(decades.toList())
                .extracting(row -> row.get("decade"), row -> row.get("count"))
                .containsExactly(tuple(3, 2L), tuple(1, 1L));
    }

    @Test
    void arithmeticIsThatOfJava() {
        requires(COMPUTE);
        Posts post = posts.byPk(3);
        assertThat(post.pluck(posts.score.plus(1).times(3).minus(4))).containsExactly(20);
        assertThat(post.pluck(posts.score.times(-1).dividedBy(2))).containsExactly(-3);
        assertThat(post.pluck(posts.score.times(-1).modulo(4).abs())).containsExactly(3);
        assertThat(post.pluck(posts.price.times(posts.score)).get(0).doubleValue())
                .isCloseTo(70.35, within(1e-9));
        assertThat(post.pluck(posts.score.cast(BigDecimal.class).dividedBy(new BigDecimal("2")))
                        .get(0))
                .isEqualByComparingTo("3.5");
    }

    @Test
    void aQuotientThatNeverEndsIsRoundedToAFewDozenDigitsAtMost() {
        requires(COMPUTE);
        BigDecimal quotient =
                posts.byPk(3).pluck(posts.price.dividedBy(new BigDecimal("7"))).get(0);

        assertThat(quotient).isCloseTo(new BigDecimal("1.435714285714"), within(new BigDecimal("1E-12")));
        assertThat(quotient.precision()).isLessThan(70);
    }

    @Test
    void aConditionMayCompareComputedValues() {
        requires(COMPUTE, UNINDEXED_QUERY);
        assertThat(ids(posts.where(posts.score.gt(posts.id.times(2L))))).containsExactlyInAnyOrder(1L, 3L);
    }

    @Test
    void textCanBeJoinedMeasuredAndCased() {
        requires(COMPUTE);
        assertThat(users.order(users.id).offset(2).pluck(Expressions.concat(users.name.upper(), ": ", users.age)))
                .containsExactly("CY: 17", null);
        assertThat(users.byPk(1).pluck(users.name.lower())).containsExactly("ann");
        assertThat(users.byPk(1).pluck(users.name.length())).containsExactly(3);
        assertThat(users.byPk(1).pluck(users.age.cast(String.class))).containsExactly("30");
        assertThatThrownBy(() -> users.pluck(users.age.upper()))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("'age'");
    }

    @Test
    void caseAndCoalesceChooseAValue() {
        requires(COMPUTE);
        Expression<String> stage = Expressions.when(users.age.lt(18), "minor")
                .when(users.age.isNull(), users.name)
                .otherwise("adult");
        assertThat(users.order(users.id).pluck(stage)).containsExactly("adult", "adult", "minor", "Di");
        assertThat(users.order(users.id)
                        .pluck(Expressions.when(users.active.eq(true), 1).otherwise(0)))
                .containsExactly(1, 0, 1, 0);
        assertThat(users.byPk(4).pluck(users.age.coalesce(0))).containsExactly(0);
        assertThat(posts.byPk(10).pluck(posts.status.coalesce(Posts.Status.DRAFT)))
                .containsExactly(Posts.Status.DRAFT);
    }

    @Test
    void aConditionCanBeSelected() {
        requires(COMPUTE);
        assertThat(users.order(users.id).pluck(users.age.gte(18).as("adult"))).containsExactly(true, true, false, null);
    }

    @Test
    void windowFunctionsSeeTheirPartitionInItsOrder() {
        requires(WINDOW);
        Window byAuthor = Window.partitionBy(posts.userId).order(posts.id.asc());
        Posts firstSix = posts.where(posts.id.lte(6L)).order(posts.id);
        assertThat(firstSix.pluck(Expressions.rowNumber().over(byAuthor))).containsExactly(1L, 2L, 3L, 1L, 2L, 3L);
        assertThat(firstSix.pluck(posts.title.lag().over(byAuthor)))
                .containsExactly(null, "a1", "a2", null, "b1", "b2");
        assertThat(firstSix.pluck(posts.score.count().over(byAuthor.rows(0, Window.UNBOUNDED))))
                .containsExactly(2L, 1L, 1L, 2L, 1L, 0L);
        assertThat(firstSix.pluck(Expressions.rank()
                        .over(Window.all().order(posts.score.desc().nullsLast()))))
                .containsExactly(1L, 5L, 2L, 4L, 2L, 5L);
    }

    @Test
    void aSubqueryLetsAConditionFollowAWindowOrALimit() {
        requires(WINDOW, SUBQUERY);
        Expression<Long> place = Expressions.denseRank()
                .over(Window.partitionBy(posts.userId).order(posts.score.desc().nullsLast()))
                .as("place");
        assertThat(ids(posts.selectAppend(place)
                        .asSubquery()
                        .where(posts.attr("place", Long.class).eq(1L))))
                .containsExactlyInAnyOrder(1L, 5L, 8L, 10L);
        assertThat(ids(posts.limit(4).asSubquery().where(posts.score.eq(7)))).containsExactly(3L);
    }

    @Test
    void whatTheAdapterLacksIsRefusedByName() {
        Assumptions.assumeFalse(supports(Capability.WINDOW));
        assertThatThrownBy(() -> posts.pluck(Expressions.rowNumber().over(Window.all())))
                .isInstanceOf(UnsupportedCapabilityException.class)
                .hasMessageContainingAll("WINDOW", "posts");
    }

    @Test
    void anAttributeThatVariesWithinAGroupIsRefused() {
        requires(AGGREGATE, GROUP);
        Posts byUser = posts.group(posts.userId);

        for (Posts vague : List.of(
                byUser.select(posts.score, count()), byUser.order(posts.score), posts.select(posts.score, count()))) {
            assertThatThrownBy(vague::toList)
                    .isInstanceOf(UsageException.class)
                    .hasMessageContaining("'score' has no single value");
        }
    }

    @Test
    void anAggregateInAConditionOnRowsIsRefused() {
        requires(AGGREGATE, GROUP);

        assertThatThrownBy(() -> posts.group(posts.userId).where(count().gt(1L)).toList())
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("Use having(...)");
    }

    @Test
    void aWindowRunsOverGroupsWithAComputedKey() {
        requires(AGGREGATE, GROUP, COMPUTE, WINDOW);
        Expression<Long> batch = posts.id.dividedBy(4L).as("batch");
        Expression<BigDecimal> soFar = count().sum().over(Window.all().order(batch.asc()));

        assertThat(posts.group(batch)
                        .select(
                                batch,
                                soFar.as("so_far"),
                                batch.lag().over(Window.all().order(batch.asc())))
                        .order(batch.asc())
                        .toList())
                .extracting(row -> row.get("so_far", Long.class), row -> row.get("lag", Long.class))
                .containsExactly(tuple(3L, null), tuple(7L, 0L), tuple(10L, 1L));
    }

    @Test
    void aConditionOnAllRowsOfAnAssociationNeedsNoSelection() {
        requires(AGGREGATE, GROUP, SUBQUERY);

        assertThat(ids(users.where(
                        users.has(users.posts, own -> own.having(own.score.sum().gt(new BigDecimal("11")))))))
                .containsExactlyInAnyOrder(1L, 2L);
        assertThat(posts.having(count().gt(9L)).exists()).isTrue();
        assertThat(posts.having(count().gt(10L)).exists()).isFalse();
    }

    @Test
    void aFractionOfAWholeNumberNamesTheRemedy() {
        requires(COMPUTE, AGGREGATE);
        Posts first = posts.byPk(1);
        Expression<Integer> total = posts.score.times(posts.price);

        assertThatThrownBy(() -> first.pluck(total))
                .isInstanceOf(ConversionException.class)
                .hasMessageContainingAll("Integer", "decimal first");
        assertThat(first.sum(total).doubleValue()).isCloseTo(9.9, within(1e-9));
        assertThat(first.select(total).mapTo(BigDecimal.class).one().doubleValue())
                .isCloseTo(9.9, within(1e-9));
    }
}
