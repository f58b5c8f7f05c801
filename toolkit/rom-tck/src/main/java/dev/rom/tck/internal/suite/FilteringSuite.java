package dev.rom.tck.internal.suite;

import static dev.rom.core.spi.Capability.SUBQUERY;
import static dev.rom.core.spi.Capability.UNINDEXED_QUERY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Condition;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.NotFoundException;
import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.error.UsageException;
import dev.rom.tck.harness.Adapter;
import dev.rom.tck.internal.suite.blog.PostTags;
import dev.rom.tck.internal.suite.blog.Posts;
import dev.rom.tck.internal.suite.blog.Users;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Conditions, orders, limits and the terminals. */
public abstract class FilteringSuite extends BlogSuite {
    protected FilteringSuite(Adapter adapter) {
        super(adapter);
    }

    @Test
    void comparisonsKeepTheRowsForWhichTheyAreTrue() {
        assertThat(ids(posts.where(posts.score.eq(7)))).containsExactlyInAnyOrder(3L, 5L);
        assertThat(ids(posts.where(posts.score.gt(7)))).containsExactlyInAnyOrder(1L, 8L);
        assertThat(ids(posts.where(posts.score.gte(8)))).containsExactlyInAnyOrder(1L, 8L);
        assertThat(ids(posts.where(posts.score.lt(3)))).containsExactlyInAnyOrder(7L, 9L);
        assertThat(ids(posts.where(posts.score.lte(1)))).containsExactly(7L);
        assertThat(ids(posts.where(posts.score.between(3, 5)))).containsExactlyInAnyOrder(4L, 10L);
    }

    @Test
    void valuesAreBoundByTheAttributesType() {
        assertThat(ids(posts.where(posts.status.eq(Posts.Status.PUBLISHED)))).containsExactlyInAnyOrder(1L, 3L, 5L);
        assertThat(ids(posts.where(posts.status.in(List.of(Posts.Status.PUBLISHED)))))
                .containsExactlyInAnyOrder(1L, 3L, 5L);
        assertThat(ids(posts.where(posts.price.gt(new BigDecimal("2.195"))))).containsExactlyInAnyOrder(2L, 3L);
        assertThat(ids(posts.where(posts.writtenAt.gte(START.plusSeconds(8))))).containsExactlyInAnyOrder(8L, 9L);
        assertThat(ids(users.where(users.active.eq(false)))).containsExactlyInAnyOrder(2L, 4L);
    }

    @Test
    void queriesOfOneShapeEachGetTheirOwnValues() {
        Condition twice = posts.score.eq(7);
        assertThat(ids(posts.where(twice.or(twice)))).containsExactlyInAnyOrder(3L, 5L);
        assertThat(ids(posts.where(posts.score.eq(1).or(posts.score.eq(9))))).containsExactlyInAnyOrder(1L, 7L);
    }

    @Test
    void nullFollowsThreeValuedLogic() {
        assertThat(ids(users.where(users.age.isNull()))).containsExactly(4L);
        assertThat(ids(users.where(users.age.isNotNull()))).containsExactlyInAnyOrder(1L, 2L, 3L);
        assertThat(ids(users.where(users.age.ne(30)))).containsExactly(3L);
        assertThat(ids(users.exclude(users.age.eq(30)))).containsExactly(3L);
        assertThat(ids(users.exclude(users.age.eq(30).and(users.active.eq(true)))))
                .containsExactlyInAnyOrder(2L, 3L, 4L);
        assertThat(ids(users.where(users.age.in(Arrays.asList(17, null))))).containsExactlyInAnyOrder(3L, 4L);
        assertThat(ids(users.where(users.age.notIn(List.of(17))))).containsExactlyInAnyOrder(1L, 2L);
    }

    @Test
    void anEmptyListMatchesNoRowAndExcludesNone() {
        assertThat(users.where(users.age.in(List.of())).toList()).isEmpty();
        assertThat(users.exclude(users.age.in(List.of())).toList()).hasSize(4);
    }

    @Test
    void aKeyBeyondTheColumnsRangeIsSimplyNotFound() {
        assertThat(users.where(Map.of("age", 5_000_000_000L)).toList()).isEmpty();
        assertThat(ids(users.where(Map.of("age", List.of(5_000_000_000L, 17L)))))
                .containsExactly(3L);
    }

    @Test
    void viewsChainAndLeaveTheirSourceAsItWas() {
        Users adults = users.adults();
        assertThat(ids(adults.where(users.active.eq(true)))).containsExactly(1L);
        assertThat(ids(adults)).containsExactlyInAnyOrder(1L, 2L);
        assertThat(adults.unfiltered().count()).isEqualTo(4);
        assertThat(adults).isEqualTo(users.adults()).isNotEqualTo(users);
    }

    @Test
    void aFilterThatIsAbsentIsLeftOut() {
        Condition none = Condition.<Integer>ifPresent(null, users.age::gte);
        assertThat(users.where(none, none.not()).count()).isEqualTo(4);
        assertThat(ids(users.where(none.or(Condition.ifPresent("Cy", users.name::eq)))))
                .containsExactly(3L);
    }

    @Test
    void aMapMatchesValuesListsAndNulls() {
        assertThat(ids(users.where(Map.of("age", 30, "addressCity", List.of("Rome", "Paris")))))
                .containsExactly(2L);
        assertThat(ids(users.where(row("age", null)))).containsExactly(4L);
        assertThat(ids(users.exclude(Map.of("name", List.of("Ann", "Bob", "Cy")))))
                .containsExactly(4L);
        assertThatThrownBy(() -> users.where(Map.of("nmae", "x")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("'nmae'", "'users'", "Did you mean 'name'?");
    }

    @Test
    void aValueOfTheWrongTypeIsRefusedByAttribute() {
        assertThatThrownBy(() -> users.where(Map.of("age", "thirty")).toList())
                .isInstanceOf(ConversionException.class)
                .hasMessageContainingAll("'age'", "'users'", "String")
                .hasMessageNotContaining("thirty");
    }

    /** Pitfall R9. */
    @Test
    void searchedTextIsMatchedLiterally() {
        requires(UNINDEXED_QUERY);
        assertThat(ids(comments.where(comments.body.contains("50%")))).containsExactly(1L);
        assertThat(ids(comments.where(comments.body.startsWith("a_b")))).containsExactly(3L);
        assertThat(ids(comments.where(comments.body.contains("k\\s")))).containsExactly(5L);
        assertThat(ids(comments.where(comments.body.endsWith("'quoted' *?[x]"))))
                .containsExactly(5L);
        assertThat(ids(comments.where(comments.body.contains("*")))).containsExactly(5L);
    }

    @Test
    void patternsHaveWildcardsAndHeedCaseUnlessToldOtherwise() {
        requires(UNINDEXED_QUERY);
        assertThat(ids(comments.where(comments.body.like("a_b")))).containsExactlyInAnyOrder(3L, 4L);
        assertThat(ids(comments.where(comments.body.like("50\\%%")))).containsExactly(1L);
        assertThat(ids(comments.where(comments.body.likeIgnoreCase("ax%")))).containsExactlyInAnyOrder(4L, 6L);
        assertThat(ids(comments.where(comments.body.containsIgnoreCase("XB")))).containsExactlyInAnyOrder(4L, 6L);
    }

    @Test
    void nullSortsAsTheGreatestValueUnlessPlaced() {
        assertThat(ids(users.order(users.age.asc(), users.id.asc()))).containsExactly(3L, 1L, 2L, 4L);
        assertThat(ids(users.order(users.age.desc(), users.id.asc()))).containsExactly(4L, 1L, 2L, 3L);
        assertThat(ids(users.order(users.age.asc().nullsFirst(), users.id.desc())))
                .containsExactly(4L, 3L, 2L, 1L);
        assertThat(ids(users.order(users.age.desc().nullsLast(), users.id.desc())))
                .containsExactly(2L, 1L, 3L, 4L);
    }

    @Test
    void decimalsSortByValue() {
        assertThat(ids(posts.where(posts.price.isNotNull()).order(posts.price.desc())))
                .containsExactly(3L, 2L, 1L);
    }

    @Test
    void limitsAndReversalEndTheOrderWithThePrimaryKey() {
        assertThat(ids(users.limit(2))).containsExactly(1L, 2L);
        assertThat(ids(users.offset(3))).containsExactly(4L);
        assertThat(ids(users.order(users.age).offset(1).limit(2))).containsExactly(1L, 2L);
        assertThat(ids(users.limit(0))).isEmpty();
        assertThat(ids(users.order(users.age).reverse())).containsExactly(4L, 2L, 1L, 3L);
        assertThat(ids(users.reverse().reverse())).containsExactly(1L, 2L, 3L, 4L);
    }

    @Test
    void firstAndLastAreTheEndsOfWhatWouldBeRead() {
        assertThat(users.first().orElseThrow().get(users.id)).isEqualTo(1L);
        assertThat(users.last().orElseThrow().get(users.id)).isEqualTo(4L);
        assertThat(users.adults().order(users.age).last().orElseThrow().get(users.id))
                .isEqualTo(2L);
        assertThat(users.limit(3).last().orElseThrow().get(users.id)).isEqualTo(3L);
        assertThat(users.where(users.age.eq(99)).first()).isEmpty();
    }

    @Test
    void oneInsistsOnExactlyOneRow() {
        assertThat(users.byPk(1).one().get("name")).isEqualTo("Ann");
        assertThat(users.byPk(99).findOne()).isEmpty();
        assertThatThrownBy(() -> users.byPk(99).one())
                .isInstanceOf(NotFoundException.class)
                .hasMessageContaining("users");
        assertThatThrownBy(() -> users.adults().one()).isInstanceOf(TooManyRowsException.class);
        assertThatThrownBy(() -> users.adults().findOne()).isInstanceOf(TooManyRowsException.class);
    }

    @Test
    void aCompositeKeyIsGivenInItsOrder() {
        PostTags links = relation(PostTags.class);
        assertThat(links.byPk(4, 2).exists()).isTrue();
        assertThat(links.byPk(List.of(2, 4)).exists()).isFalse();
        assertThatThrownBy(() -> links.byPk(4))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("[post_id, tag_id]");
    }

    @Test
    void countAndExistsHeedLimitAndOffset() {
        assertThat(posts.count()).isEqualTo(10);
        assertThat(posts.limit(3).count()).isEqualTo(3);
        assertThat(posts.offset(8).limit(5).count()).isEqualTo(2);
        assertThat(posts.offset(9).exists()).isTrue();
        assertThat(posts.offset(10).exists()).isFalse();
    }

    @Test
    void anEmptyRelationSendsNothing() {
        assertThat(statements(() -> {
                    assertThat(users.none().combine(users.posts).toList()).isEmpty();
                    assertThat(users.none().count()).isZero();
                    assertThat(users.none().exists()).isFalse();
                    assertThat(users.none().page(1, 10).total()).isZero();
                    assertThat(users.none().<Long>stream(Stream::count)).isZero();
                }))
                .isEmpty();
    }

    @Test
    void tenThousandConditionsJoinedByOrAreOrdinaryUse() {
        requires(SUBQUERY);
        Condition any = Condition.never();
        for (int score = 8; score < 10_008; score++) {
            any = any.or(posts.score.eq(score));
        }
        assertThat(ids(posts.where(any))).containsExactlyInAnyOrder(1L, 8L);
    }

    @Test
    void nestingPastTheLimitIsRefusedRatherThanOverflowingTheStack() {
        Condition deep = posts.score.eq(1);
        for (int i = 0; i < 50_000; i++) {
            deep = deep.not();
        }
        Posts view = posts.where(deep);
        assertThatThrownBy(view::toList)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("maxDepth");
    }
}
