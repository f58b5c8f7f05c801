package dev.rom.tck.internal.differential;

import dev.rom.core.Association;
import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.Struct;
import dev.rom.core.spi.Capability;
import dev.rom.tck.harness.Adapter;
import dev.rom.tck.harness.Backend;
import java.util.List;
import java.util.stream.IntStream;

/** Two generated tables, of which the second refers to the first, as models and as relations. */
final class World implements AutoCloseable {
    private static final Kind CHILD_KEY = new Kind(
            Integer.class,
            "int",
            true,
            List.copyOf(IntStream.range(-5, 35).boxed().toList()));

    final Model parentModel;
    final Model childModel;
    final List<Col> reference;
    final Parents parents;
    final Children children;
    private final Backend backend;
    private final Container container;

    abstract static class Generated<R extends Generated<R>> extends Relation<R> {
        Generated(Model model) {
            model.all.forEach(col -> attribute(col.name(), col.kind().type(), options -> {
                options.indexed();
                if (model.key.contains(col)) {
                    options.primaryKey();
                } else if (!col.nullable()) {
                    options.required();
                }
            }));
        }
    }

    static final class Parents extends Generated<Parents> {
        final Association<Children> children;

        Parents(Model model, List<Col> reference) {
            super(model);
            children = hasMany("children", Children.class, a -> a.foreignKey(Model.names(reference)));
        }
    }

    static final class Children extends Generated<Children> {
        final Association<Parents> parent;

        Children(Model model, List<Col> reference) {
            super(model);
            parent = belongsTo("parent", Parents.class, a -> a.foreignKey(Model.names(reference)));
        }
    }

    World(Adapter adapter, Dice dice) {
        List<Kind> kinds = dice.of(
                List.of(List.of(Kind.LONG), List.of(Kind.WORD), List.of(Kind.INT), List.of(Kind.WORD, Kind.INT)));
        List<Col> key = IntStream.range(0, kinds.size())
                .mapToObj(i -> new Col("k" + i, kinds.get(i), false))
                .toList();
        reference = key.stream()
                .map(col -> new Col("parent_" + col.name(), col.kind(), true))
                .toList();
        parentModel = new Model("parents", key, List.of(), dice);
        childModel = new Model("children", List.of(new Col("k", CHILD_KEY, false)), reference, dice);
        backend = adapter.open(List.of(parentModel.ddl(), childModel.ddl()));
        container = Rom.container(config -> config.gateway(Rom.DEFAULT_GATEWAY, backend.gateway())
                .instance(new Parents(parentModel, reference))
                .instance(new Children(childModel, reference)));
        backend.prepare(container);
        parents = container.relation(Parents.class);
        children = container.relation(Children.class);
        fill(parentModel, parents, dice);
        fill(childModel, children, dice);
    }

    boolean belongs(Struct child, Struct parent) {
        return Model.values(child, reference).equals(Model.values(parent, parentModel.key));
    }

    boolean supports(Capability capability) {
        return parents.supports(capability);
    }

    private static void fill(Model model, Relation<?> relation, Dice dice) {
        for (int i = 0; i < 30; i++) {
            Struct row = model.stored(model.input(dice));
            if (model.indexOf(row) < 0) {
                model.rows.add(row);
            }
        }
        relation.insertAll(model.rows);
    }

    @Override
    public void close() {
        container.close();
        backend.close();
    }

    @Override
    public String toString() {
        return parentModel.ddl() + "; " + childModel.ddl();
    }
}
