package dev.rom.core;

import org.jspecify.annotations.Nullable;

/** One attribute's new value, made by {@link Attribute#to}. One, or a list of them, is an input for a write. */
public final class Assignment {
    final String name;
    final @Nullable Object value;

    Assignment(String name, @Nullable Object value) {
        this.name = name;
        this.value = value;
    }

    /** Returns the attribute's name. */
    public String name() {
        return name;
    }

    /** Returns the new value, which may be an {@link Expression}. */
    public @Nullable Object value() {
        return value;
    }

    @Override
    public String toString() {
        return "Assignment[" + name + "]";
    }
}
