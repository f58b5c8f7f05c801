package dev.rom.core.spi;

import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A checked write to one dataset. It happens entirely or not at all, also inside a transaction that goes on
 * afterwards, unless the store lacks {@link Capability#ATOMIC_BULK}.
 *
 * <p>That includes a returned value that the store cannot read as its stored type. Where the mapping itself may throw,
 * ROM runs the change inside {@link Store#atomically}, so a store with transactions need not guard against that.
 */
public sealed interface Change {
    /** Returns the schema of the relation that is written to. */
    Schema schema();

    /** Returns how the terms of the change refer to the dataset. Its source is always {@link Source.Stored}. */
    From target();

    /** Returns the columns to give back, each a {@link Term.Read} of the target; none if only a count is wanted. */
    List<Output> returning();

    /** In a row to insert, stands for a value that was not given, so that the column takes its default. */
    enum Absent {
        /** The one marker. */
        VALUE
    }

    /**
     * A new value for a column.
     *
     * @param field the column
     * @param value its value, computed from the row as it was before the change
     */
    record Put(Field field, Term value) {}

    /**
     * What an insert does with a row whose key is taken. Rows that are left alone are neither counted nor returned.
     * A clash on any other unique key is a violation.
     *
     * @param key a unique key, for which every row has values
     * @param updates the changes to the stored row; none to leave it alone. A put of a field's own
     *     {@link Term.Incoming} value does not apply to a row in which that value is absent.
     * @param condition what must be true for the updates to happen
     */
    record Conflict(
            List<Field> key, List<Put> updates, @Nullable Term condition) {}

    /**
     * Inserts the rows of the call, and returns them as stored, in input order.
     *
     * @param schema the relation's schema
     * @param target the dataset
     * @param fields what each position of a row holds; possibly none
     * @param conflict makes it an upsert. If it has updates, no two rows of a call have equal keys.
     * @param returning the columns to give back
     */
    record Insert(
            Schema schema,
            From target,
            List<Field> fields,
            @Nullable Conflict conflict,
            List<Output> returning) implements Change {}

    /**
     * Updates the matching rows. It counts and returns all of them, in their new state and in any order, even those
     * whose values did not change or that no longer match.
     *
     * @param schema the relation's schema
     * @param target the dataset
     * @param values the new values; at least one
     * @param where the condition, whose subqueries may read the same dataset; null for every row
     * @param atMostOne if several rows match, change nothing and throw {@link TooManyRowsException}
     * @param returning the columns to give back
     * @param hints what the view says to particular adapters
     */
    record Update(
            Schema schema,
            From target,
            List<Put> values,
            @Nullable Term where,
            boolean atMostOne,
            List<Output> returning,
            List<Object> hints)
            implements Change {}

    /**
     * Deletes the matching rows, and returns them as they were, in any order.
     *
     * @param schema the relation's schema
     * @param target the dataset
     * @param where the condition, whose subqueries may read the same dataset; null for every row
     * @param atMostOne if several rows match, change nothing and throw {@link TooManyRowsException}
     * @param returning the columns to give back
     * @param hints what the view says to particular adapters
     */
    record Delete(
            Schema schema,
            From target,
            @Nullable Term where,
            boolean atMostOne,
            List<Output> returning,
            List<Object> hints)
            implements Change {}

    /**
     * Inserts the result of a query on the same gateway, and counts the rows.
     *
     * @param schema the relation's schema
     * @param target the dataset
     * @param fields where each output of the query goes
     * @param select the query
     */
    record Copy(Schema schema, From target, List<Field> fields, Select select) implements Change {
        @Override
        public List<Output> returning() {
            return List.of();
        }
    }
}
