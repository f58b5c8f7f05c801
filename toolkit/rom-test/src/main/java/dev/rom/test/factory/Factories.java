package dev.rom.test.factory;

import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.error.UsageException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Makes the rows that {@link Factory factories} describe, and keeps their sequences and their source of fake data. The
 * same calls on the same seed give the same rows. Thread-safe.
 */
public final class Factories {
    private final Container container;
    private final long seed;
    private final Map<Class<?>, Factory<?>> defaults;
    private volatile Generator generator;

    private Factories(Container container, long seed, Map<Class<?>, Factory<?>> defaults) {
        this.container = container;
        this.seed = seed;
        this.defaults = defaults;
        this.generator = new Generator(seed);
    }

    /** Returns a maker of rows for the relations of a container, with the seed 0. */
    public static Factories on(Container container) {
        return new Factories(container, 0, Map.of());
    }

    /**
     * Returns a maker of rows that needs neither a database nor a container. It has the relations of these factories,
     * which are also their default ones, on a new in-memory gateway. A relation's columns are its declared attributes
     * and those that its factory and its factory's record name.
     */
    public static Factories inMemory(Factory<?>... factories) {
        return on(Standalone.container(List.of(factories))).define(factories);
    }

    /** Returns a fresh maker with another seed. */
    public Factories seed(long other) {
        return new Factories(container, other, defaults);
    }

    /**
     * Returns a fresh maker in which these are the default factories of their relations. A default factory makes
     * required parents, link rows, and the rows of an association that names no factory.
     *
     * @throws UsageException if two of them are for one relation
     */
    public Factories define(Factory<?>... factories) {
        Map<Class<?>, Factory<?>> added = new HashMap<>();
        for (Factory<?> factory : factories) {
            if (added.put(Making.relation(container, factory).getClass(), factory) != null) {
                throw new UsageException("There are two default factories of " + factory.relation.getSimpleName()
                        + ". Define one, and pass the other where it is wanted.");
            }
        }
        Map<Class<?>, Factory<?>> all = new HashMap<>(defaults);
        all.putAll(added);
        return new Factories(container, seed, all);
    }

    /** Returns the container whose relations the rows are made for. */
    public Container container() {
        return container;
    }

    /**
     * Stores a row with its associations, all or none on the relation's gateway, and returns it as stored. A struct
     * holds the associations that the factory names; a record loads those that it names.
     */
    public <T> T create(Factory<T> factory) {
        return create(factory, 1).get(0);
    }

    /** As {@link #create(Factory)}, for a number of rows. */
    public <T> List<T> create(Factory<T> factory, int count) {
        Relation<?> relation = Making.relation(container, factory);
        return relation.commands().atomically(() -> {
            List<Struct> rows = make(factory, count, true);
            return factory.type == Struct.class
                    ? rows.stream().map(factory.type::cast).toList()
                    : relation.mapTo(factory.type).load(rows);
        });
    }

    /**
     * Returns a complete row without sending a statement. Generated keys count from 1 for each relation, and
     * attributes that the factory does not name are null unless they are required.
     */
    public <T> T build(Factory<T> factory) {
        return build(factory, 1).get(0);
    }

    /** As {@link #build(Factory)}, for a number of rows. */
    public <T> List<T> build(Factory<T> factory, int count) {
        Relation<?> relation = Making.relation(container, factory);
        return make(factory, count, false).stream()
                .map(row -> Models.of(relation, row, factory.type))
                .toList();
    }

    /** Starts sequences, built keys and fake data from the beginning. */
    public void reset() {
        generator = new Generator(seed);
    }

    private List<Struct> make(Factory<?> factory, int count, boolean stores) {
        if (count < 0) {
            throw new UsageException("The " + factory + " cannot make " + count + " rows.");
        }
        Making making = new Making(container, defaults, generator, stores, List.of());
        return IntStream.range(0, count)
                .mapToObj(row -> making.make(factory, factory.type))
                .toList();
    }
}
