package dev.rom.core.internal.plan;

import dev.rom.core.internal.type.Generics;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What holds the rows of an association in a result. */
public enum Holder {
    /** A list. */
    LIST,
    /** A set, in the rows' order. */
    SET,
    /** The row itself, or null. */
    ONE,
    /** An {@code Optional}. */
    OPTIONAL;

    static Holder of(Type type) {
        Class<?> raw = Generics.raw(type);
        if (raw == Optional.class) {
            return OPTIONAL;
        } else if (raw == Set.class) {
            return SET;
        }
        return raw == List.class || raw == Collection.class || raw == Iterable.class ? LIST : ONE;
    }

    /** Returns the value for these rows. */
    public @Nullable Object hold(List<Object> rows) {
        return switch (this) {
            case LIST -> Collections.unmodifiableList(rows);
            case SET -> Collections.unmodifiableSet(new LinkedHashSet<>(rows));
            case ONE -> rows.isEmpty() ? null : rows.get(0);
            case OPTIONAL -> Optional.ofNullable(rows.isEmpty() ? null : rows.get(0));
        };
    }

    boolean holdsMany() {
        return this == LIST || this == SET;
    }

    Class<?> element(Type type) {
        return Generics.raw(this == ONE ? type : Generics.argument(type));
    }
}
