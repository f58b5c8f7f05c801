package dev.rom.tck.internal.suite;

import static dev.rom.core.spi.Capability.GROUP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Association;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.error.UsageException;
import dev.rom.core.spi.Capability;
import dev.rom.core.spi.StatementEvent;
import dev.rom.tck.harness.Adapter;
import dev.rom.tck.internal.suite.blog.Posts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Loading associations, by {@code combine} and by the shape of a record. */
public abstract class CombiningSuite extends BlogSuite {
    record Remark(String body) {}

    record Story(String title, List<Remark> comments) {}

    record Bio(@Nullable String bio) {}

    record Author(String name, List<Story> posts, Optional<Bio> profile) {}

    record Label(String name) {}

    record Tagged(long id, Set<Label> tags, @Nullable Label author) {}

    record Key(long id) {}

    record Plain(long id, String name) {}

    record Hits(String name, List<Key> hits) {}

    record Hen(List<Egg> posts) {}

    record Egg(Hen author) {}

    record Misshapen(Key posts) {}

    protected CombiningSuite(Adapter adapter) {
        super(adapter);
    }

    @Test
    void aRecordLoadsWhatItNamesAtOneStatementANode() {
        List<StatementEvent> sent = statements(() -> assertThat(users.where(users.id.in(List.of(1L, 4L)))
                        .order(users.id)
                        .mapTo(Author.class)
                        .toList())
                .containsExactly(
                        new Author(
                                "Ann",
                                List.of(
                                        new Story("a1", List.of(new Remark("50% off"), new Remark("500 off"))),
                                        new Story("a2", List.of(new Remark("a_b"))),
                                        new Story("a3", List.of())),
                                Optional.of(new Bio("Ann's bio"))),
                        new Author("Di", List.of(), Optional.empty())));
        assertThat(sent).extracting(StatementEvent::relation).containsExactly("users", "posts", "comments", "profiles");
    }

    @Test
    void noChildrenAreAskedForWithoutParents() {
        assertThat(statements(() -> users.byPk(99).mapTo(Author.class).toList()))
                .hasSize(1);
        assertThat(statements(() -> posts.byPk(10).combine(posts.author).toList()))
                .hasSize(1);
    }

    /** Pitfall R1. */
    @Test
    void aLimitOnParentsLeavesChildrenWholeAndOneOnChildrenCountsForEachParent() {
        assertThat(children(users.limit(2).combine(users.posts), users.posts))
                .containsExactly(List.of(1L, 2L, 3L), List.of(4L, 5L, 6L));
        assertThat(children(
                        users.order(users.id)
                                .combine(users.posts, p -> p.order(p.id.desc()).limit(2)),
                        users.posts))
                .containsExactly(List.of(3L, 2L), List.of(6L, 5L), List.of(9L, 8L), List.of());
        assertThat(children(
                        users.limit(2)
                                .combine(users.posts, p -> p.order(p.score).offset(2)),
                        users.posts))
                .containsExactly(List.of(2L), List.of(6L));
    }

    @Test
    void anExplicitCombineRefinesWhatARecordLoads() {
        Author bob = users.byPk(2)
                .combine(users.posts, p -> p.where(p.score.eq(5)))
                .combine(
                        users.posts, p -> p.combine(p.comments, c -> c.reverse().limit(1)))
                .mapTo(Author.class)
                .one();
        assertThat(bob.posts()).containsExactly(new Story("b1", List.of(new Remark("AXB"))));
    }

    /** Pitfall R3. */
    @Test
    void equalChildrenAllStayAndNeitherKeyNeedBeSelected() {
        Struct cy = users.byPk(3)
                .select(users.name)
                .combine(users.posts, p -> p.select(p.status))
                .one();
        assertThat(cy.names()).containsExactly("name", "posts");
        assertThat(cy.many(users.posts)).hasSize(3).containsOnly(Struct.of(Map.of("status", Posts.Status.DRAFT)));
    }

    @Test
    void manyToManyAndBelongsToLoadIntoSetsAndNullableRecords() {
        assertThat(posts.where(posts.id.in(List.of(1L, 10L)))
                        .order(posts.id)
                        .mapTo(Tagged.class)
                        .toList())
                .containsExactly(
                        new Tagged(1, Set.of(new Label("java"), new Label("sql")), new Label("Ann")),
                        new Tagged(10, Set.of(), null));
        assertThat(children(
                        tags.order(tags.id)
                                .combine(tags.posts, p -> p.order(p.id.desc()).limit(1)),
                        tags.posts))
                .containsExactly(List.of(3L), List.of(4L), List.of());
    }

    @Test
    void anAssociationGoesThroughSeveralRelationsInOneStatementWhereItCanJoin() {
        List<StatementEvent> sent =
                statements(() -> assertThat(children(users.limit(3).combine(users.tags), users.tags))
                        .containsExactly(List.of(1L, 1L, 2L), List.of(2L), List.of()));
        assertThat(sent).hasSize(supports(Capability.JOIN) ? 2 : 4);
        assertThat(children(users.limit(2).combine("feedback"), users.feedback))
                .containsExactly(List.of(1L, 2L, 3L), List.of(4L, 5L, 6L));
        assertThat(posts.byPk(3)
                        .combine(posts.authorProfile)
                        .one()
                        .one(posts.authorProfile)
                        .orElseThrow()
                        .get("bio"))
                .isEqualTo("Ann's bio");
    }

    @Test
    void aDefaultViewAppliesWhereverTheAssociationIsUsed() {
        assertThat(users.byPk(1).mapTo(Hits.class).one().hits()).containsExactly(new Key(1), new Key(3));
        assertThat(children(users.limit(2).combine(users.latest), users.latest))
                .containsExactly(List.of(3L), List.of(6L));
        assertThat(ids(users.follow(users.hits, Map.of("id", 3)))).containsExactly(8L);
    }

    @Test
    void aCustomLoaderGetsTheParentsKeys() {
        assertThat(children(users.limit(3).combine(users.unscored), users.unscored))
                .containsExactly(List.of(2L), List.of(6L), List.of());
    }

    @Test
    void anAggregateOfChildrenIsTakenForEachParent() {
        requires(GROUP);
        assertThat(users.limit(2)
                        .combine(users.posts, p -> p.select(p.score.max()))
                        .toList())
                .extracting(user -> user.many(users.posts).get(0).get("max"))
                .containsExactly(9, 7);
    }

    @Test
    void associationsLoadOntoRowsThatAreFetchedAlready() {
        List<Struct> structs = users.limit(2).toList();
        List<Plain> records = users.limit(2).mapTo(Plain.class).toList();
        List<Struct> combined = users.limit(2).combine(users.hits).toList();
        assertThat(statements(() ->
                        assertThat(users.combine(users.hits).load(structs)).isEqualTo(combined)))
                .hasSize(1);
        assertThat(statements(() -> assertThat(users.mapTo(Hits.class).load(records))
                        .containsExactly(
                                new Hits("Ann", List.of(new Key(1), new Key(3))),
                                new Hits("Bob", List.of(new Key(5))))))
                .hasSize(1);
    }

    @Test
    void followingFromARowWithoutAKeyLeadsNowhere() {
        assertThat(posts.follow(posts.author, posts.byPk(10).one()).toList()).isEmpty();
        assertThat(posts.follow(posts.author, posts.byPk(4).one()).pluck(users.name))
                .containsExactly("Bob");
    }

    @Test
    void recordsThatLoadEachOtherOrHaveTheWrongShapeAreRefused() {
        assertThatThrownBy(() -> users.mapTo(Hen.class).toList())
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("Hen > Egg > Hen");
        assertThatThrownBy(() -> users.mapTo(Misshapen.class).toList()).hasMessageContaining("leads to many rows");
        assertThatThrownBy(() -> users.combine(posts.comments)).hasMessageContaining("belongs to Posts");
        assertThatThrownBy(() -> users.combine("post")).hasMessageContaining("Did you mean 'posts'?");
    }

    private static List<List<Long>> children(Relation<?> parents, Association<?> association) {
        return parents.toList().stream()
                .map(parent -> ids(parent.many(association)))
                .toList();
    }
}
