package dev.rom.core.spi;

import dev.rom.core.schema.Column;
import java.util.List;

/**
 * A whole query in a store's own language, which stands in place of a relation's dataset. Immutable. It is part of a
 * query's shape, so an adapter hands out the same one for each call.
 */
public interface NativeQuery {

    /** Returns the text, with one part more than there are values. A question mark in it is literal. */
    List<String> text();

    /** Returns the result's columns. One that is named like an attribute is read as that attribute. */
    List<Column> columns();

    /** Returns how many of the columns, from the first, the user sees. The others only serve {@link #order()}. */
    default int visible() {
        return columns().size();
    }

    /** Returns the order that the query states. It holds for each view that has none of its own. */
    default List<Key> order() {
        return List.of();
    }

    /** Tells whether the query can only be sent as it is, so that ROM must add no order to it. */
    default boolean isOpaque() {
        return false;
    }

    /** Tells whether the query locks the rows that it reads. */
    default boolean locks() {
        return false;
    }

    /** Returns how messages name the query, such as {@code query 'top' (sql/reports.sql, line 4)}. */
    String describe();

    /**
     * One key of an order.
     *
     * @param column the index into {@link NativeQuery#columns()}
     * @param descending whether the greatest comes first
     * @param nullsFirst whether nulls come before all values
     */
    record Key(int column, boolean descending, boolean nullsFirst) {}
}
