package dev.rom.tck.internal.suite;

import static dev.rom.core.spi.Capability.AGGREGATE;
import static dev.rom.core.spi.Capability.DISTINCT;
import static dev.rom.core.spi.Capability.GROUP;
import static dev.rom.core.spi.Capability.JOIN;
import static dev.rom.core.spi.Capability.RIGHT_JOIN;
import static dev.rom.core.spi.Capability.SUBQUERY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.rom.core.Condition;
import dev.rom.core.Expressions;
import dev.rom.core.Struct;
import dev.rom.core.error.UsageException;
import dev.rom.core.spi.StatementEvent;
import dev.rom.tck.harness.Adapter;
import dev.rom.tck.internal.suite.blog.Comments;
import dev.rom.tck.internal.suite.blog.Posts;
import dev.rom.tck.internal.suite.blog.Users;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Joins, subqueries and wraps. */
public abstract class JoiningSuite extends BlogSuite {
    record Who(String name) {}

    record Signed(String title, Optional<Who> author) {}

    record Bio(@Nullable String bio) {}

    record Profiled(long id, @Nullable Bio profile) {}

    protected JoiningSuite(Adapter adapter) {
        super(adapter);
    }

    @Test
    void aJoinByAssociationKeepsTheProjectionAndOffersTheOthersAttributes() {
        requires(JOIN);
        Users joined = users.join(users.posts).where(posts.score.eq(7)).order(posts.title.desc());
        assertThat(joined.pluck(users.name)).containsExactly("Bob", "Ann");
        assertThat(joined.first().orElseThrow().names()).doesNotContain("title");
        assertThat(users.join(users.posts)
                        .join(posts.comments)
                        .where(comments.body.eq("axb"))
                        .pluck(users.name))
                .containsExactly("Bob");
        assertThat(posts.join(posts.tags).where(tags.name.eq("sql")).pluck(posts.id))
                .containsExactlyInAnyOrder(1L, 4L);
    }

    /** Pitfall R6. */
    @Test
    void aJoinedViewWithTwoIdsIsCountedAsItIsRead() {
        requires(JOIN, DISTINCT, SUBQUERY);
        Users joined = users.join(users.posts).select(users.id, posts.id);
        assertThat(joined.count()).isEqualTo(9).isEqualTo(joined.toList().size());
        assertThat(joined.distinct().count()).isEqualTo(9);
        Struct last = joined.last().orElseThrow();
        assertThat(last.toMap()).containsExactly(entry("id", 3L), entry("posts_id", 9L));
        assertThat(last.get(posts.id)).isEqualTo(9L);
    }

    @Test
    void aLeftJoinToAViewKeepsTheRowsWithoutAMatch() {
        requires(JOIN);
        Users joined =
                users.leftJoin(users.posts, posts.where(posts.score.gte(8))).order(users.id);
        assertThat(joined.pluck(posts.title)).containsExactly("a1", null, "c2", null);
        assertThat(joined.order(posts.title.asc().nullsFirst(), users.id.asc()).pluck(users.id))
                .containsExactly(2L, 4L, 1L, 3L);
    }

    @Test
    void aRightJoinKeepsTheOthersRowsWithoutAMatch() {
        requires(RIGHT_JOIN, SUBQUERY);
        assertThat(users.rightJoin(users.posts).where(users.id.isNull()).pluck(posts.title))
                .containsExactly("orphan");
        assertThat(users.rightJoin(posts.where(posts.id.gte(9L)), posts.userId.eq(users.id))
                        .order(posts.id)
                        .pluck(users.name))
                .containsExactly("Cy", null);
    }

    @Test
    void anAliasJoinsARelationToItself() {
        requires(JOIN, SUBQUERY);
        Users other = users.as("other");
        assertThat(users.join(other, other.age.eq(users.age).and(other.id.gt(users.id)))
                        .select(users.name, other.name)
                        .one()
                        .toMap())
                .containsExactly(entry("name", "Ann"), entry("other_name", "Bob"));
        Users adult = users.adults().as("adult");
        assertThat(users.join(adult, adult.addressCity.eq(users.addressCity))
                        .where(users.age.lt(18))
                        .pluck(adult.name))
                .containsExactly("Ann");
        assertThatThrownBy(() -> users.join(users, users.id.eq(users.id)).toList())
                .hasMessageContaining("as(...)");
    }

    @Test
    void aGroupedViewCanBeJoined() {
        requires(JOIN, GROUP, SUBQUERY);
        Posts best =
                posts.group(posts.userId).select(posts.userId, posts.score.max().as("best"));
        assertThat(users.join(best, posts.userId.eq(users.id)).order(users.id).pluck(posts.attr("best")))
                .containsExactly(9, 7, 8);
    }

    @Test
    void anAttributeOfARelationThatWasNotJoinedIsRefused() {
        assertThatThrownBy(() -> users.where(posts.id.eq(1L)).toList())
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll("Posts", "Join it");
    }

    @Test
    void subqueriesMayBeListsTestsAndValues() {
        requires(SUBQUERY, AGGREGATE);
        assertThat(ids(users.where(users.id.in(posts.where(posts.score.eq(7)).select(posts.userId)))))
                .containsExactlyInAnyOrder(1L, 2L);
        assertThat(ids(users.where(users.id.in(posts.order(posts.score).limit(2).select(posts.userId)))))
                .containsExactly(3L);
        Posts own = posts.where(posts.userId.eq(users.id));
        assertThat(ids(users.exclude(Condition.exists(own)))).containsExactly(4L);
        assertThat(users.order(users.id).pluck(Expressions.subquery(own, posts.score.max())))
                .containsExactly(9, 7, 8, null);
        assertThat(ids(posts.where(posts.score.eq(Expressions.subquery(posts, posts.score.min())))))
                .containsExactly(7L);
    }

    @Test
    void hasTestsForRowsInAnAssociation() {
        requires(SUBQUERY);
        assertThat(ids(users.where(users.has(users.posts, p -> p.where(p.score.gte(8))))))
                .containsExactlyInAnyOrder(1L, 3L);
        assertThat(ids(users.exclude(users.has(users.tags)))).containsExactlyInAnyOrder(3L, 4L);
    }

    @Test
    void anAssociationCanBeFollowedFromAView() {
        requires(SUBQUERY);
        assertThat(ids(users.where(users.age.lt(18)).follow(users.posts))).containsExactlyInAnyOrder(7L, 8L, 9L);
        assertThat(users.adults().follow(users.tags).pluck(tags.name)).containsExactlyInAnyOrder("java", "sql");
        assertThat(posts.follow(posts.tags, posts.byPk(4).one()).pluck(tags.name))
                .containsExactly("sql");
    }

    /** Pitfall R4. */
    @Test
    void aWrapTellsAMissingRowFromOneOfNulls() {
        requires(JOIN);
        List<StatementEvent> sent = statements(() -> assertThat(users.offset(1)
                        .limit(2)
                        .wrap(users.profile)
                        .mapTo(Profiled.class)
                        .toList())
                .containsExactly(new Profiled(2, null), new Profiled(3, new Bio(null))));
        assertThat(sent).hasSize(1);
        assertThat(posts.offset(8).wrap(posts.author).mapTo(Signed.class).toList())
                .containsExactly(new Signed("c3", Optional.of(new Who("Cy"))), new Signed("orphan", Optional.empty()));
    }

    @Test
    void wrapsNestCombineAndCanBeFilteredOn() {
        requires(JOIN);
        Comments view = comments.wrap(comments.post, p -> p.select(p.title).wrap(p.author, u -> u.combine(u.hits)))
                .where(users.name.eq("Bob"));
        List<StatementEvent> sent = statements(() -> {
            Struct post = view.first().orElseThrow().one(comments.post).orElseThrow();
            assertThat(post.names()).containsExactly("title", "author");
            assertThat(ids(post.one(posts.author).orElseThrow().many(users.hits)))
                    .containsExactly(5L);
        });
        assertThat(sent).hasSize(2);
        assertThat(view.count()).isEqualTo(3);
    }

    @Test
    void aWrapGoesThroughOtherRelationsButNeverToMany() {
        requires(JOIN);
        assertThat(posts.byPk(2)
                        .wrap(posts.authorProfile)
                        .one()
                        .one(posts.authorProfile)
                        .orElseThrow()
                        .get("bio"))
                .isEqualTo("Ann's bio");
        assertThatThrownBy(() -> users.wrap(users.posts))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("combine");
    }
}
