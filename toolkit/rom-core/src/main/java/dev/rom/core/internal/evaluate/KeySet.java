package dev.rom.core.internal.evaluate;

import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The right-hand side of {@code IN}. */
public final class KeySet {
    private final List<@Nullable Object[]> all;
    private final Set<Object> keys = new HashSet<>();
    private final List<@Nullable Object[]> withNulls = new ArrayList<>();

    public KeySet(List<@Nullable Object[]> rows) {
        all = rows;
        for (@Nullable Object[] row : rows) {
            Object key = Values.matchKey(row.length, part -> row[part]);
            if (key == null) {
                withNulls.add(row);
            } else {
                keys.add(key);
            }
        }
    }

    /** Returns the set of a call's list. */
    public static KeySet of(Term.Parameters list, @Nullable Object argument) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (Object element : (List<?>) Objects.requireNonNull(argument)) {
            rows.add(list.types().size() == 1 ? new Object[] {element} : (Object[]) element);
        }
        return new KeySet(rows);
    }

    public Set<Object> keys() {
        return keys;
    }

    /** Returns null if nothing is equal, but something might be if the nulls were known. */
    public @Nullable Boolean contains(@Nullable Object[] values) {
        Object key = Values.matchKey(values.length, part -> values[part]);
        if (key != null && keys.contains(key)) {
            return true;
        }
        for (@Nullable Object[] row : key == null ? all : withNulls) {
            if (mightEqual(values, row)) {
                return null;
            }
        }
        return false;
    }

    private static boolean mightEqual(@Nullable Object[] left, @Nullable Object[] right) {
        for (int i = 0; i < left.length; i++) {
            Object a = left[i];
            Object b = right[i];
            if (a != null && b != null && !Values.key(a).equals(Values.key(b))) {
                return false;
            }
        }
        return true;
    }
}
