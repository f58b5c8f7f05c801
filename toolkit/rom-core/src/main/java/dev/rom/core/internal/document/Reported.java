package dev.rom.core.internal.document;

import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.RowCursor;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.StatementListener;
import dev.rom.core.spi.StoreContext;
import dev.rom.core.spi.Term;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A statement as listeners hear of it, for stores whose requests are no text that could be shown without values. */
public record Reported(StoreContext context, Schema schema, String operation, String text) {
    /** Describes a query on a dataset. */
    public static Reported of(StoreContext context, Select select, String dataset) {
        String text = "select " + (select.distinct() ? "distinct " : "")
                + list(select.outputs().stream().map(Output::term).toList())
                + " from " + dataset + where(select.where())
                + (select.groupBy().isEmpty() ? "" : " group by " + list(select.groupBy()))
                + (select.order().isEmpty()
                        ? ""
                        : select.order().stream()
                                .map(key -> describe(key.term()) + (key.descending() ? " desc" : ""))
                                .collect(Collectors.joining(", ", " order by ", "")))
                + (select.limit() == null ? "" : " limit ?")
                + (select.offset() == null ? "" : " offset ?");
        return new Reported(context, select.schema(), "select", text);
    }

    /** Describes a write to a dataset. */
    public static Reported of(StoreContext context, Change change, String dataset) {
        String operation = "delete";
        String rest = "";
        if (change instanceof Change.Insert insert) {
            operation = insert.conflict() == null ? "insert" : "upsert";
            rest = " " + insert.fields();
        } else if (change instanceof Change.Update update) {
            operation = "update";
            rest = " " + update.values().stream().map(Change.Put::field).toList() + where(update.where());
        } else if (change instanceof Change.Delete delete) {
            rest = where(delete.where());
        }
        return new Reported(context, change.schema(), operation, operation + " " + dataset + rest);
    }

    /** Describes a term without its values. */
    public static String describe(Term term) {
        if (term instanceof Term.Read read) {
            return read.field().name();
        } else if (term instanceof Term.Selected selected) {
            return describe(selected.term());
        } else if (term instanceof Term.Call call) {
            return call.operator().name().toLowerCase(Locale.ROOT) + "(" + list(call.arguments()) + ")";
        }
        return "?";
    }

    /** Runs a read, and reports it. */
    public <T> List<T> list(@Nullable Object[] arguments, Supplier<List<T>> read) {
        return around(arguments, read, List::size);
    }

    /** Runs a write, and reports it with the values of its rows or else its arguments. */
    public long write(@Nullable Object[] arguments, List<@Nullable Object[]> rows, Supplier<Long> write) {
        @Nullable
        Object[] values = rows.isEmpty() || !context.exposesValues()
                ? arguments
                : rows.stream()
                        .flatMap(Arrays::stream)
                        .filter(value -> value != Change.Absent.VALUE)
                        .toArray();
        return around(values, write, Long::longValue);
    }

    /** Returns a cursor that reports its end when it is exhausted, fails or is closed, and then runs a clean-up. */
    public <T> RowCursor<T> cursor(@Nullable Object[] arguments, Iterator<T> rows, Runnable release) {
        return new ReportedCursor<>(rows, release, context.started(schema, operation, text, arguments));
    }

    private <T> T around(@Nullable Object[] values, Supplier<T> work, ToLongFunction<T> size) {
        StatementListener.Completion completion = context.started(schema, operation, text, values);
        T result;
        try {
            result = work.get();
        } catch (RuntimeException | Error failure) {
            completion.finished(-1, failure);
            throw failure;
        }
        completion.finished(size.applyAsLong(result), null);
        return result;
    }

    private static String where(@Nullable Term condition) {
        return condition == null ? "" : " where " + describe(condition);
    }

    private static String list(List<Term> terms) {
        return terms.stream().map(Reported::describe).collect(Collectors.joining(", "));
    }
}
