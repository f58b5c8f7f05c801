package dev.rom.core.internal.query;

import java.util.Objects;

/** All of a query but its values. Queries of equal shape share a plan. */
final class Shape {
    private final Object[] tokens;
    private final int size;
    private final int hash;

    Shape(Object[] tokens, int size, int hash) {
        this.tokens = tokens;
        this.size = size;
        this.hash = hash;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Shape that) || size != that.size || hash != that.hash) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            if (!Objects.equals(tokens[i], that.tokens[i])) {
                return false;
            }
        }
        return true;
    }
}
