package dev.rom.core.internal.query;

/** One key of an order. */
public record Ordering(Node node, boolean descending, boolean nullsFirst) {
    /** Returns the opposite order. */
    public Ordering reversed() {
        return new Ordering(node, !descending, !nullsFirst);
    }
}
