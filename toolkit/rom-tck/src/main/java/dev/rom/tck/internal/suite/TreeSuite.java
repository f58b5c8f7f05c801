package dev.rom.tck.internal.suite;

import static dev.rom.core.spi.Capability.JOIN;
import static dev.rom.core.spi.Capability.SUBQUERY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Configuration;
import dev.rom.core.Limits;
import dev.rom.core.Relation;
import dev.rom.core.error.UsageException;
import dev.rom.tck.harness.Adapter;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;

/** Records that list themselves. */
public abstract class TreeSuite extends Suite {
    static final class Folders extends Relation<Folders> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Long> parentId = attribute("parent_id", Long.class, AttributeOptions::indexed);
        final Association<Folders> parent = belongsTo("parent", Folders.class);
        final Association<Folders> children = hasMany("children", Folders.class, a -> a.foreignKey("parent_id"));
    }

    record Tree(long id, List<Tree> children) {
        Tree(long id, Tree... children) {
            this(id, List.of(children));
        }
    }

    record Path(long id, @Nullable Path parent) {}

    record BothWays(@Nullable BothWays parent, List<BothWays> children) {}

    private Folders folders = new Folders();

    protected TreeSuite(Adapter adapter) {
        super(adapter);
    }

    @Override
    List<String> tables() {
        return List.of("create table folders (id {id}, parent_id bigint)");
    }

    @Override
    void configure(Configuration config) {
        config.register(Folders.class).limits(Limits.defaults().maxDepth(10));
    }

    @Override
    void seed() {
        folders = relation(Folders.class);
        insert(folders, "id, parent_id", 1, null, 3, 1, 2, 1, 4, 2, 5, 2, 20, 21, 21, 20);
        folders.insertAll(IntStream.range(100, 115).mapToObj(id -> Map.of("id", id, "parent_id", id - 1)));
    }

    @Test
    void aRecordThatListsItselfLoadsLevelByLevel() {
        assertThat(statements(() -> assertThat(folders.byPk(1).mapTo(Tree.class).one())
                        .isEqualTo(new Tree(1, new Tree(2, new Tree(4), new Tree(5)), new Tree(3)))))
                .hasSize(4);
        assertThat(folders.byPk(4).mapTo(Path.class).one()).isEqualTo(new Path(4, new Path(2, new Path(1, null))));
    }

    @Test
    void aRowThatIsBothARootAndAChildIsNoCycle() {
        assertThat(folders.where(folders.id.lte(5L)).mapTo(Tree.class).toList()).hasSize(5);
    }

    @Test
    void aRefinementHoldsOnEveryLevel() {
        assertThat(folders.byPk(1)
                        .combine(folders.children, Folders::reverse)
                        .mapTo(Tree.class)
                        .one())
                .isEqualTo(new Tree(1, new Tree(3), new Tree(2, new Tree(5), new Tree(4))));
    }

    @Test
    void aCycleInTheDataAndADepthPastTheLimitAreClearErrors() {
        assertThatThrownBy(() -> folders.byPk(20).mapTo(Tree.class).one())
                .isInstanceOf(DataAccessException.class)
                .hasMessageContaining("has a cycle");
        assertThatThrownBy(() -> folders.byPk(100).mapTo(Tree.class).one()).hasMessageContaining("more than 10 levels");
        assertThatThrownBy(() -> folders.mapTo(BothWays.class).toList())
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("[parent, children]");
    }

    @Test
    void aRelationWrapsJoinsAndTestsItself() {
        requires(JOIN, SUBQUERY);
        assertThat(folders.byPk(4).wrap(folders.parent).mapTo(Path.class).one())
                .isEqualTo(new Path(4, new Path(2, new Path(1, null))));
        Folders parent = folders.as("parent");
        assertThat(folders.join(folders.parent, parent)
                        .where(parent.parentId.eq(1L))
                        .pluck(folders.id))
                .containsExactlyInAnyOrder(4L, 5L);
        assertThat(folders.where(folders.has(folders.children, f -> f.where(f.id.eq(5L))))
                        .pluck(folders.id))
                .containsExactly(2L);
    }
}
