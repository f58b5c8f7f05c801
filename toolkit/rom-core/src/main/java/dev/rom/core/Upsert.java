package dev.rom.core;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an insert does with a row whose unique key is taken. Immutable. By default the stored row takes every given
 * value but its keys. A row that is left alone is not returned.
 */
public final class Upsert {
    final List<String> key;

    /** Null for all that are given. */
    final @Nullable List<String> columns;

    final List<String> kept;
    final List<Assignment> assignments;
    final Condition condition;

    private Upsert(
            List<String> key,
            @Nullable List<String> columns,
            List<String> kept,
            List<Assignment> assignments,
            Condition condition) {
        this.key = key;
        this.columns = columns;
        this.kept = kept;
        this.assignments = assignments;
        this.condition = condition;
    }

    /** Looks for a clash on the primary key. */
    public static Upsert onPrimaryKey() {
        return new Upsert(List.of(), null, List.of(), List.of(), Condition.absent());
    }

    /** Looks for a clash on a unique key. A clash on any other is a violation. */
    public static Upsert on(Attribute<?> first, Attribute<?>... more) {
        return new Upsert(concat(List.of(first.name()), names(more)), null, List.of(), List.of(), Condition.absent());
    }

    /** Leaves the stored row alone. */
    public Upsert doNothing() {
        return new Upsert(key, List.of(), kept, List.of(), condition);
    }

    /** Takes only these of the given values, besides what {@link #set} says. */
    public Upsert update(Attribute<?>... attributes) {
        return new Upsert(key, names(attributes), kept, assignments, condition);
    }

    /** Never takes these of the given values, unless {@link #update} names them. */
    public Upsert keep(Attribute<?>... attributes) {
        return new Upsert(key, columns, concat(kept, names(attributes)), assignments, condition);
    }

    /** Computes new values from the stored row and the {@linkplain Attribute#incoming() incoming} one. The first for an attribute counts. */
    public Upsert set(Assignment... values) {
        return new Upsert(key, columns, kept, concat(assignments, List.of(values)), condition);
    }

    /** Updates only a stored row that meets a condition, besides those given before. */
    public Upsert where(Condition required) {
        return new Upsert(key, columns, kept, assignments, condition.and(required));
    }

    /** Returns what {@link #set} was given. */
    public List<Assignment> assignments() {
        return assignments;
    }

    /** Tells whether a stored row may be changed at all. */
    public boolean updates() {
        return columns == null || !columns.isEmpty() || !assignments.isEmpty();
    }

    private static List<String> names(Attribute<?>[] attributes) {
        return Arrays.stream(attributes).map(Attribute::name).toList();
    }

    private static <T> List<T> concat(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
