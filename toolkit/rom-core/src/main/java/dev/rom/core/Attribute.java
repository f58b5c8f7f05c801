package dev.rom.core;

import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Qualifier;
import org.jspecify.annotations.Nullable;

/**
 * A typed attribute of a relation. It is a plain value, equal to the same attribute of any instance of that relation
 * class, in any container or in none.
 *
 * @param <T> its Java type
 */
public final class Attribute<T> extends Expression<T> {
    private final Class<T> type;

    Attribute(Qualifier owner, String name, Class<T> type) {
        super(new Node.Ref(owner, name), name);
        this.type = type;
    }

    /** Returns the attribute's name. */
    public String name() {
        return label;
    }

    /** Returns the attribute's Java class; never a primitive. */
    public Class<T> type() {
        return type;
    }

    /** Returns the input that gives this attribute a value. Null means NULL; for a literal one, use {@link #toNull}. */
    public Assignment to(@Nullable T value) {
        return new Assignment(label, value);
    }

    /** Returns the input of an update that computes this attribute from the row, atomically. */
    public Assignment to(Expression<? extends T> value) {
        return new Assignment(label, value);
    }

    /** Returns the input that makes this attribute NULL. */
    public Assignment toNull() {
        return new Assignment(label, null);
    }

    /** In an {@link Upsert}, returns the value that the row was to be inserted with. */
    public Expression<T> incoming() {
        return new Expression<>(new Node.Incoming((Node.Ref) node), label);
    }

    Attribute<T> of(Qualifier owner) {
        return new Attribute<>(owner, label, type);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Attribute<?> that && node.equals(that.node) && type == that.type;
    }

    @Override
    public int hashCode() {
        return node.hashCode();
    }
}
