package dev.rom.tck.internal.differential;

import org.jspecify.annotations.Nullable;

/** A generated column. */
record Col(String name, Kind kind, boolean nullable) {
    Object value(Dice dice) {
        return dice.of(kind.values());
    }

    @Nullable
    Object valueOrNull(Dice dice) {
        return nullable && dice.oneIn(4) ? null : value(dice);
    }

    /** Compares two values of an ordered kind. */
    @SuppressWarnings("unchecked")
    static int compare(Object left, Object right) {
        return ((Comparable<Object>) left).compareTo(right);
    }

    @Override
    public String toString() {
        return name;
    }
}
