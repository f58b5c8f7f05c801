package dev.rom.sql.internal.named;

import dev.rom.core.error.UsageException;
import dev.rom.core.spi.NativeQuery;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.PreparedRead;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Sort;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.render.AsWritten;
import dev.rom.sql.internal.render.Renderer;
import dev.rom.sql.internal.run.Engine;
import dev.rom.sql.internal.type.JdbcType;
import dev.rom.sql.internal.type.Unreadable;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sends a named query as it is written, if its view adds nothing that the database would have to do. */
public final class Verbatim {
    private Verbatim() {}

    /** Prepares a select by a function, after taking away what stands around a named query, if that can go. */
    public static <T> PreparedRead<T> prepare(Engine engine, Select select, Function<Select, PreparedRead<T>> prepare) {
        if (!(select.from().source() instanceof Source.Native source && source.query() instanceof Described query)
                || !onlyReads(select, query)) {
            return prepare.apply(select);
        }
        Renderer renderer = new Renderer(engine.dialect());
        List<Output> outputs = new ArrayList<>();
        for (Output output : select.outputs()) {
            int column = column(output.term(), query);
            SqlType type = JdbcType.forComputed(renderer.type(output.type()));
            if (column < 0 || column >= query.visible() || !(type.selection().equals("{0}") || query.isOpaque())) {
                return prepare.apply(select);
            }
            requireReadable(type, output, query);
            outputs.add(new Output(output.name(), output.term(), new Moved(type, column + 1)));
        }
        Definition definition = query.definition();
        List<Object> hints = new ArrayList<>(select.hints());
        hints.add(new AsWritten(text(source.text(), query), definition.operation(), query.locks()));
        PreparedRead<T> whole = prepare.apply(new Select(
                select.schema(),
                outputs,
                false,
                select.from(),
                List.of(),
                null,
                List.of(),
                null,
                List.of(),
                null,
                null,
                List.of(),
                null,
                hints));
        return select.limit() == null && select.offset() == null
                ? whole
                : new CutRead<>(whole, select.limit(), select.offset());
    }

    private static boolean onlyReads(Select select, Described query) {
        boolean cut = select.limit() != null || select.offset() != null;
        return select.where() == null
                && select.having() == null
                && select.lock() == null
                && !select.distinct()
                && select.joins().isEmpty()
                && select.groupBy().isEmpty()
                && select.limitPer().isEmpty()
                && (!cut || query.isOpaque())
                && query.order()
                        .equals(select.order().stream()
                                .map(sort -> new NativeQuery.Key(
                                        column(sort.term(), query),
                                        sort.descending(),
                                        sort.nulls() == Sort.Nulls.FIRST))
                                .toList());
    }

    private static int column(Term term, Described query) {
        return term instanceof Term.Read read
                ? query.columns().indexOf(read.field().column())
                : -1;
    }

    /** A selection that only changes a value's form leaves it readable; one that computes another value does not. */
    private static void requireReadable(SqlType type, Output output, Described query) {
        if (!type.selection().matches("\\{0}|CAST\\(.*|\\(\\{0} \\+ 0e0\\)")) {
            throw new UsageException("Column '" + output.name() + "' of " + query.describe() + " is a " + type.name()
                    + ", which can be read exactly only through "
                    + type.selection().replace("{0}", output.name())
                    + ". Return that under another name, or map to a record without it.");
        }
    }

    /** Returns the written text with the parameters of the form that core was given. */
    private static Term.Fragment text(Term.Fragment given, Described query) {
        Template written = query.definition().template();
        Template inner = query.template();
        List<Term> arguments = new ArrayList<>();
        for (int place = 0; place < written.names().size(); place++) {
            int found = -1;
            for (int i = 0; i < inner.names().size(); i++) {
                if (inner.names().get(i).equals(written.names().get(place))
                        && (found < 0 || inner.testsForNull(i) == written.testsForNull(place))) {
                    found = i;
                }
            }
            arguments.add(given.arguments().get(found));
        }
        return new Term.Fragment(written.text(), arguments, given.type());
    }

    /** A type that is read from the query's own column, wherever the mapping expects it. */
    private record Moved(SqlType type, int position) implements SqlType {
        @Override
        public @Nullable Object read(ResultSet row, int column) throws SQLException {
            try {
                return type.read(row, position);
            } catch (Unreadable e) {
                throw new Unreadable(column, type.javaType());
            }
        }

        @Override
        public void bind(PreparedStatement statement, int place, @Nullable Object value) throws SQLException {
            type.bind(statement, place, value);
        }

        @Override
        public String name() {
            return type.name();
        }

        @Override
        public Class<?> javaType() {
            return type.javaType();
        }
    }
}
