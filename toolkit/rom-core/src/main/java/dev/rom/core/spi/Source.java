package dev.rom.core.spi;

import dev.rom.core.schema.Column;
import dev.rom.core.schema.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a statement's rows come from. */
public sealed interface Source {
    /**
     * A relation's dataset.
     *
     * @param schema the relation's schema
     */
    record Stored(Schema schema) implements Source {}

    /**
     * The result of a query.
     *
     * @param select the query
     */
    record Derived(Select select) implements Source {}

    /**
     * The rows of two queries, whose outputs have the same names and order.
     *
     * @param left the first query
     * @param right the second query
     * @param all whether duplicates stay
     */
    record Union(Select left, Select right, boolean all) implements Source {}

    /**
     * A common table expression. Two of one name in a statement need not be equal.
     *
     * @param name the user's name for it: letters, digits and underscores
     * @param select its query, whose outputs name the columns
     * @param step for a recursive one, the query that reads {@link Recursion} and is added to it
     * @param all whether the recursion keeps duplicates
     */
    record Common(String name, Select select, @Nullable Select step, boolean all) implements Source {}

    /**
     * In the step of a recursive {@link Common}, the rows of the round before.
     *
     * @param name the name of the nearest enclosing common table expression that is meant
     */
    record Recursion(String name) implements Source {}

    /**
     * A whole query in the store's own language.
     *
     * @param text the query and its parameters
     * @param query what the adapter knows of it
     */
    record Native(Term.Fragment text, NativeQuery query) implements Source {
        /** Returns the result's columns. */
        public List<Column> columns() {
            return query.columns();
        }
    }
}
