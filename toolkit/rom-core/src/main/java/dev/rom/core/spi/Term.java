package dev.rom.core.spi;

import dev.rom.core.schema.Field;
import dev.rom.core.schema.StoredType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A checked, typed expression. Conditions are terms of type {@code Boolean}. */
public sealed interface Term {
    /** Returns the type of the term's value. */
    StoredType type();

    /**
     * A column of a source of this or an enclosing statement.
     *
     * @param from the {@link From#id()} of the source
     * @param field the attribute. For a source that is no dataset, its column is named like that source's output.
     */
    record Read(int from, Field field) implements Term {
        @Override
        public StoredType type() {
            return field.type().stored();
        }
    }

    /**
     * A value of the call. One parameter may occur several times in a statement.
     *
     * @param index where it stands among the arguments. It may be null, and is otherwise of the type's Java class,
     *     except that a value compared with a whole number is always a {@code Long}.
     * @param type the type to bind it by: that of the column it meets, where there is one
     */
    record Parameter(int index, StoredType type) implements Term {}

    /**
     * A list of values of the call, in {@link Builtin#IN} or in a {@link Fragment}. Its length varies between calls.
     *
     * @param index where it stands among the arguments: a {@code List} without nulls, of values if there is one type,
     *     otherwise of {@code Object[]}. It may be empty, and then nothing is in it.
     * @param types the type of each position of an element
     */
    record Parameters(int index, List<StoredType> types) implements Term {
        @Override
        public StoredType type() {
            return types.get(0);
        }
    }

    /**
     * An operator applied to arguments.
     *
     * @param operator what is done
     * @param arguments what it is done to
     * @param type the type of the result
     */
    record Call(Operator operator, List<Term> arguments, StoredType type) implements Term {}

    /**
     * Text in the store's own language, written by the programmer, with terms between its parts.
     *
     * @param text one part more than there are arguments. A question mark in it is literal.
     * @param arguments what stands between the parts
     * @param type the type of the result
     */
    record Fragment(List<String> text, List<Term> arguments, StoredType type) implements Term {}

    /**
     * A query inside an expression.
     *
     * @param select the query, which may read the sources of enclosing statements
     */
    record Subquery(Select select) implements Term {
        @Override
        public StoredType type() {
            return select.outputs().get(0).type();
        }
    }

    /**
     * A function over a window of rows.
     *
     * @param function an aggregate or a window function
     * @param partition what the rows of a window share
     * @param order the order inside a window
     * @param frame which rows around the current one count, or null for the standard's default
     */
    record Over(
            Term function,
            List<Term> partition,
            List<Sort> order,
            @Nullable Frame frame) implements Term {
        @Override
        public StoredType type() {
            return function.type();
        }
    }

    /**
     * A whole entry of a grouping or an order that repeats a computed output. SQL refers to it by position or name,
     * since a database cannot tell that two placeholders hold one value.
     *
     * @param position the index into {@link Select#outputs()}, from 0
     * @param term that output's term
     */
    record Selected(int position, Term term) implements Term {
        @Override
        public StoredType type() {
            return term.type();
        }
    }

    /**
     * In an upsert, the value that the row was to be inserted with.
     *
     * @param field the attribute
     */
    record Incoming(Field field) implements Term {
        @Override
        public StoredType type() {
            return field.type().stored();
        }
    }
}
