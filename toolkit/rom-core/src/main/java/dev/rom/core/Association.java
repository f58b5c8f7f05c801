package dev.rom.core;

import dev.rom.core.internal.query.Qualifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A named way from a relation's rows to those of another, which may be on another gateway. Nothing is loaded until
 * a record, {@code combine} or {@code wrap} asks for it.
 *
 * @param <T> the relation that it leads to
 */
public final class Association<T extends Relation<T>> {
    final Qualifier owner;
    private final String name;
    private final Class<T> target;

    Association(Qualifier owner, String name, Class<T> target) {
        this.owner = owner;
        this.name = name;
        this.target = target;
    }

    /** Returns the association's name, which is also its key in a {@link Struct} and its component in a record. */
    public String name() {
        return name;
    }

    /** Returns the class of the relation that declares it. */
    public Class<?> owner() {
        return owner.type();
    }

    /** Returns the class of the relation that it leads to. */
    public Class<T> target() {
        return target;
    }

    Association<T> of(Qualifier alias) {
        return new Association<>(alias, name, target);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Association<?> that && owner.equals(that.owner) && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return Objects.hash(owner, name);
    }

    @Override
    public String toString() {
        return name;
    }
}
