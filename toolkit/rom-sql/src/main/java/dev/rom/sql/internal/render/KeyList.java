package dev.rom.sql.internal.render;

import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Join;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import dev.rom.sql.internal.catalog.Indexes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a query's condition that looks the rows of its own table up in an index, by a list of values. */
record KeyList(Term.Call test, Term.Read column, Term.Parameters values) {

    static @Nullable KeyList of(Select select) {
        if (!(select.from().source() instanceof Source.Stored stored)
                || select.joins().stream()
                        .anyMatch(join -> join.kind() != Join.Kind.INNER && join.kind() != Join.Kind.LEFT)) {
            return null;
        }
        for (Term term : Terms.conjuncts(select.where())) {
            if (term instanceof Term.Call call
                    && call.operator() == Builtin.IN
                    && call.arguments().get(0) instanceof Term.Read column
                    && call.arguments().get(1) instanceof Term.Parameters values
                    && column.from() == select.from().id()
                    && leadsAnIndex(stored.schema(), column.field())) {
                return new KeyList(call, column, values);
            }
        }
        return null;
    }

    /** Returns the condition for a query that joins the list: it drops the keys for which no row was found. */
    Term afterJoin(Term where) {
        Term missing = new Term.Call(Builtin.IS_NULL, List.of(column), Terms.BOOLEAN);
        Term found = new Term.Call(Builtin.NOT, List.of(missing), Terms.BOOLEAN);
        return Terms.all(Terms.conjuncts(where).stream()
                .map(term -> term.equals(test) ? found : term)
                .toList());
    }

    private static boolean leadsAnIndex(Schema schema, Field field) {
        return schema.declarations(Indexes.class).stream()
                .anyMatch(indexes -> indexes.leading().contains(field.column().name()));
    }
}
