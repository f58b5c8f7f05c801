package dev.rom.core.graph;

import dev.rom.core.Association;
import dev.rom.core.Relation;
import dev.rom.core.Rows;
import dev.rom.core.Struct;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.NotFoundException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.write.Atomic;
import dev.rom.core.internal.write.ParentKey;
import dev.rom.core.internal.write.Values;
import dev.rom.core.schema.Link;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a row and the rows that its input nests under the names of associations, to any depth, all or nothing.
 * Immutable. New rows cost one insert for each association and level, however many there are.
 *
 * <p>An input is a map, a {@link Struct} or a record. An association that it leaves out, or a list that is null, is
 * left alone. Every row goes through its relation's plugins.
 *
 * <ul>
 *   <li>A row under {@code hasMany} or {@code hasOne} belongs to its parent and takes its key. With the primary key of
 *       one of the parent's rows it updates that; with that of any other stored row it is refused.
 *   <li>A row under {@code belongsTo}, or under an association through link rows, is shared. If its primary key or a
 *       unique key finds a stored row, that is linked; if not, it is created. A stored row can be changed only through
 *       a parent that it was linked to before. If another transaction creates the row meanwhile, the save is undone
 *       and repeated, so plugins may see a write twice.
 * </ul>
 *
 * @param <T> what the root is mapped to; its associations load as in any read
 */
public final class Graph<T> {
    private static final String WHAT = "A graph";

    private final Rows<T> rows;
    private final Policies policies;

    private Graph(Rows<T> rows, Policies policies) {
        this.rows = rows;
        this.policies = policies;
    }

    /** Takes the relation of the roots; for an update, a view of one row. Its gateway must have transactions. */
    public static <T> Graph<T> of(Rows<T> rows) {
        return new Graph<>(rows, new Policies(Missing.KEEP, Map.of()));
    }

    /** Chooses what an update does with missing rows, in every association that has no choice of its own. */
    public Graph<T> onMissing(Missing action) {
        return new Graph<>(rows, new Policies(action, policies.chosen()));
    }

    /**
     * Chooses what an update does with the missing rows of one association, at any depth. It also applies to all rows of
     * a parent that the update deletes.
     */
    public Graph<T> onMissing(Association<?> association, Missing action) {
        Link link = ParentKey.linkOf(rows.relation().container(), association);
        if (link.hops().get(0).toParent()) {
            throw new UsageException("Association '" + link.name() + "' leads to a parent, which a graph never deletes."
                    + " A null in the input detaches from it.");
        }
        Parser.requireWritable(link);
        Map<Link, Missing> chosen = new HashMap<>(policies.chosen());
        chosen.put(link, action);
        return new Graph<>(rows, new Policies(policies.fallback(), chosen));
    }

    /** Creates a graph, and returns its root as stored. */
    public T create(Object input) {
        return createAll(Collections.singletonList(input)).get(0);
    }

    /** Creates graphs, and returns their roots as stored, in input order. */
    public List<T> createAll(Iterable<?> inputs) {
        List<Object> all = new ArrayList<>();
        inputs.forEach(all::add);
        Clashes clashes = new Clashes();
        return clashes.settle(() -> {
            Parser parser = new Parser(rows.relation());
            List<Vertex> roots = all.stream().map(parser::root).toList();
            return Atomic.run(rows.relation(), WHAT, () -> save(roots, clashes));
        });
    }

    /**
     * Makes the view's only row and its associations what the input says, writing only what differs.
     *
     * @throws NotFoundException if the view has no row
     * @throws InvalidInputException if the input has a key of a row that it may not change
     */
    public T update(Object input) {
        Clashes clashes = new Clashes();
        return clashes.settle(() -> update(input, clashes));
    }

    private T update(Object input, Clashes clashes) {
        Relation<?> view = rows.relation();
        Vertex root = new Parser(view).root(input);
        return Atomic.run(view, WHAT, () -> {
            Struct stored = Values.complete(view).one();
            for (String name : Values.primaryKey(view.schema())) {
                if (root.values.containsKey(name)
                        && !Values.same(view.schema(), name, stored.get(name), root.values.get(name))) {
                    throw root.refuse("has another '" + name + "' than the row that is updated");
                }
            }
            root.match(stored);
            return save(List.of(root), clashes).get(0);
        });
    }

    private List<T> save(List<Vertex> roots, Clashes clashes) {
        new Saver(rows.relation().container(), policies, clashes).save(Values.complete(rows.relation()), roots);
        return rows.load(roots.stream().map(Vertex::row).toList());
    }
}
