package dev.rom.sql.internal.render;

import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Join;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.dialect.Lists;
import dev.rom.sql.dialect.SqlType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A list of keys that a query joins its table to, where the dialect finds that faster than testing each row against it.
 *
 * @param test the part of the query's condition that the join stands for
 */
record KeyTable(Term.Call test, Lists lists, SqlType type) implements VaryingSlot {

    /** Finds a list that every row must be in, for an indexed column of the query's own table. */
    static @Nullable KeyTable of(Renderer renderer, Select select) {
        if (select.lock() != null
                || !renderer.has(Feature.BOUND_LISTS)
                || !(select.from().source() instanceof Source.Stored stored)
                || select.joins().stream()
                        .anyMatch(join -> join.kind() != Join.Kind.INNER && join.kind() != Join.Kind.LEFT)) {
            return null;
        }
        Lists lists = renderer.dialect().lists();
        for (Term term : Terms.conjuncts(select.where())) {
            if (term instanceof Term.Call call
                    && call.operator() == Builtin.IN
                    && call.arguments().get(0) instanceof Term.Read column
                    && call.arguments().get(1) instanceof Term.Parameters list
                    && column.from() == select.from().id()
                    && leadsAnIndex(stored.schema(), column.field().name())
                    && lists.table(renderer.type(list.type()), 1) != null) {
                return new KeyTable(call, lists, renderer.type(list.type()));
            }
        }
        return null;
    }

    Term column() {
        return test.arguments().get(0);
    }

    /** Returns the condition with this list's test replaced by one that drops the keys for which no row was found. */
    Term rest(Term where) {
        Term missing = new Term.Call(Builtin.IS_NULL, List.of(column()), Terms.BOOLEAN);
        Term found = new Term.Call(Builtin.NOT, List.of(missing), Terms.BOOLEAN);
        return Terms.all(Terms.conjuncts(where).stream()
                .map(term -> term.equals(test) ? found : term)
                .toList());
    }

    @Override
    public void write(StringBuilder out, @Nullable Object[] arguments) {
        out.append(bound(arguments).text());
    }

    @Override
    public int bind(PreparedStatement statement, int position, @Nullable Object[] arguments) throws SQLException {
        // A key that is given twice would find its rows twice.
        Object[] keys = new LinkedHashSet<>(value(arguments)).toArray();
        return bound(arguments).binder().bind(statement, position, new Object[][] {keys});
    }

    @Override
    public List<?> value(@Nullable Object[] arguments) {
        return (List<?>) Objects.requireNonNull(
                arguments[((Term.Parameters) test.arguments().get(1)).index()]);
    }

    private Lists.Bound bound(@Nullable Object[] arguments) {
        return Objects.requireNonNull(lists.table(type, value(arguments).size()));
    }

    private static boolean leadsAnIndex(Schema schema, String attribute) {
        return schema.inferred()
                && Stream.concat(
                                schema.uniqueKeys().stream().map(key -> key.columns()),
                                schema.foreignKeys().stream().map(key -> key.columns()))
                        .anyMatch(columns -> columns.indexOf(attribute) == 0);
    }
}
