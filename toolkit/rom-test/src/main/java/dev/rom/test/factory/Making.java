package dev.rom.test.factory;

import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.error.UsageException;
import dev.rom.core.schema.Link;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One call that creates or builds.
 *
 * @param path the relations of the rows that are waiting for this one, outermost first
 */
record Making(
        Container container,
        Map<Class<?>, Factory<?>> defaults,
        Generator generator,
        boolean stores,
        List<String> path) {
    private static final int DEEPEST = 50;

    @SuppressWarnings("unchecked") // every relation class is its own type argument
    static <R extends Relation<R>> Relation<?> relation(Container container, Factory<?> factory) {
        return container.relation((Class<R>) factory.relation);
    }

    /** Returns a row with its associations. It has a value for each primitive component of the wanted type. */
    Struct make(Factory<?> factory, Class<?> wanted) {
        Relation<?> relation = relation(container, factory);
        List<String> longer = Stream.concat(
                        path.stream(), Stream.of(relation.schema().relation()))
                .toList();
        if (longer.size() > DEEPEST) {
            throw new UsageException(
                    "Factories make rows for each other without end: " + String.join(" -> ", longer.subList(0, 6))
                            + " and so on. Supply one of these rows, or set its association to null.");
        }
        Making deeper = new Making(container, defaults, generator, stores, longer);
        return new RowMaker(deeper, new Recipe(relation, factory), wanted).make();
    }

    /** Returns a relation's default factory, less what would lead straight back along a step. */
    Factory<?> defaultAt(Link.Hop arrival) {
        Relation<?> relation = container.relation(arrival.to());
        @SuppressWarnings("unchecked") // the class of a relation
        Class<? extends Relation<?>> type = (Class<? extends Relation<?>>) relation.getClass();
        Factory<?> factory = defaults.getOrDefault(type, Factory.of(type));
        return factory.withRules(factory.rules.stream()
                .filter(rule -> Recipe.link(relation, rule.name())
                        .filter(link -> leadsBack(link, arrival))
                        .isEmpty())
                .toList());
    }

    /** Tells whether an association begins by undoing a step. */
    static boolean leadsBack(Link link, Link.Hop step) {
        Link.Hop first = link.hops().get(0);
        return first.to().equals(step.from())
                && first.fromKey().equals(step.toKey())
                && first.toKey().equals(step.fromKey());
    }
}
