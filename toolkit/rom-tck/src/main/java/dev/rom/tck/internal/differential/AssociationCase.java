package dev.rom.tck.internal.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.Struct;
import dev.rom.core.spi.Capability;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** One generated read across both tables, compared with the model. */
final class AssociationCase {
    private final World world;
    private final Dice dice;
    private final World.Parents parents;
    private final World.Children children;
    private final View<World.Parents> parentView;
    private final View<World.Children> childView;
    private final Filter childFilter;
    private final Filter parentFilter;

    AssociationCase(World world, Dice dice, Consumer<String> note) {
        this.world = world;
        this.dice = dice;
        parents = world.parents;
        children = world.children;
        parentView = View.any(parents, world.parentModel, dice);
        childView = View.any(children, world.childModel, dice);
        childFilter = Filter.any(children, world.childModel, dice, 1);
        parentFilter = Filter.any(parents, world.parentModel, dice, 1);
        note.accept(parentView.text() + " | " + childView.text() + " | child filter " + childFilter.text()
                + " | parent filter " + parentFilter.text());
    }

    void run() {
        World.Parents someParents = parentView.rom().apply(parents);
        List<Struct> parentRows = parentView.model().apply(world.parentModel.rows);
        switch (dice.below(6)) {
            case 0 -> toOne();
            case 1 ->
                assertThat(someParents.follow(parents.children).toList())
                        .as("follow")
                        .containsExactlyInAnyOrderElementsOf(parentRows.stream()
                                .flatMap(parent -> childrenOf(parent).stream())
                                .toList());
            case 2 ->
                assertThat(someParents
                                .where(parents.has(parents.children, c -> c.where(childFilter.condition())))
                                .toList())
                        .as("has")
                        .isEqualTo(parentView
                                .model()
                                .apply(world.parentModel.rows.stream()
                                        .filter(parent -> matches(parent) > 0)
                                        .toList()));
            case 3 -> join();
            default ->
                assertThat(someParents
                                .combine(parents.children, childView.rom())
                                .toList())
                        .as("combine")
                        .isEqualTo(parentRows.stream()
                                .map(parent -> parent.with(
                                        "children", childView.model().apply(childrenOf(parent))))
                                .toList());
        }
    }

    private void toOne() {
        World.Children view = childView.rom().apply(children);
        UnaryOperator<World.Parents> kept = p -> p.where(parentFilter.condition());
        List<Struct> expected = childView.model().apply(world.childModel.rows).stream()
                .map(child -> child.with(
                        "parent",
                        world.parentModel.rows.stream()
                                .filter(parent -> world.belongs(child, parent) && parentFilter.keeps(parent))
                                .findFirst()
                                .orElse(null)))
                .toList();
        assertThat(view.combine(children.parent, kept).toList())
                .as("combined parent")
                .isEqualTo(expected);
        if (world.supports(Capability.JOIN)) {
            assertThat(view.wrap(children.parent, kept).toList())
                    .as("wrapped parent")
                    .isEqualTo(expected);
        }
    }

    private void join() {
        World.Parents kept = parents.where(parentFilter.condition());
        World.Children target = children.where(childFilter.condition());
        boolean left = dice.oneIn(2);
        World.Parents joined = left ? kept.leftJoin(parents.children, target) : kept.join(parents.children, target);
        List<Struct> expected = world.parentModel.rows.stream()
                .filter(parentFilter::keeps)
                .flatMap(parent -> Collections.nCopies(Math.max(left ? 1 : 0, matches(parent)), parent).stream())
                .toList();
        List<Struct> batched = new ArrayList<>();
        joined.eachBatch(5, batched::addAll);
        assertThat(joined.toList())
                .as("join, left: %s", left)
                .containsExactlyInAnyOrderElementsOf(expected)
                .containsExactlyInAnyOrderElementsOf(batched);
        assertThat(joined.count()).as("count of a join").isEqualTo(expected.size());
    }

    private int matches(Struct parent) {
        return (int) childrenOf(parent).stream().filter(childFilter::keeps).count();
    }

    private List<Struct> childrenOf(Struct parent) {
        return world.childModel.rows.stream()
                .filter(child -> world.belongs(child, parent))
                .toList();
    }
}
