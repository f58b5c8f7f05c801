package dev.rom.sql.internal.write;

import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.RowMapping;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.internal.render.ChangeWriter;
import dev.rom.sql.internal.render.Rendered;
import dev.rom.sql.internal.render.Renderer;
import dev.rom.sql.internal.render.Terms;
import dev.rom.sql.internal.run.RowReader;
import dev.rom.sql.internal.run.Session;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An update, or a delete if it has no assignments. */
record Modification(
        Schema schema,
        From target,
        List<Change.Put> puts,
        @Nullable Term where,
        boolean atMostOne,
        List<Output> returning) {

    static Modification of(Change change) {
        if (change instanceof Change.Update update) {
            return new Modification(
                    update.schema(),
                    update.target(),
                    update.values(),
                    update.where(),
                    update.atMostOne(),
                    update.returning());
        }
        Change.Delete delete = (Change.Delete) change;
        return new Modification(
                delete.schema(), delete.target(), List.of(), delete.where(), delete.atMostOne(), delete.returning());
    }

    <T> Write<T> plan(Renderer renderer, RowMapping<T> mapping) {
        List<Change.Put> ordered = renderer.has(Feature.SIMULTANEOUS_ASSIGNMENT) ? puts : readersFirst();
        boolean returns = returning.isEmpty()
                || renderer.has(Feature.DELTA_TABLES)
                || renderer.has(puts.isEmpty() ? Feature.DELETE_RETURNING : Feature.UPDATE_RETURNING);
        boolean subqueries = renderer.has(Feature.SUBQUERY_ON_TARGET);
        boolean inPlace = ordered != null
                && (renderer.has(Feature.ASSIGNMENT_READS_ROW)
                        || puts.stream().allMatch(put -> Terms.find(put.value(), Term.Read.class)
                                .isEmpty()))
                && (subqueries || puts.stream().noneMatch(put -> readsTarget(put.value())));
        if (ordered == null || !inPlace || (!subqueries && readsTarget(where))) {
            return new ByKeys<>(renderer, this, inPlace ? ordered : null, mapping);
        }
        Term pinned = pinnedKey(puts);
        if (returns) {
            RowReader<T> reader = returning.isEmpty() ? null : new RowReader<>(renderer, schema, returning, mapping);
            return new OneStatement<>(
                    render(renderer, ordered, where, returning), reader, atMostOne && pinnedKey(List.of()) == null);
        }
        if (pinned == null || puts.isEmpty()) {
            return new ByKeys<>(renderer, this, ordered, mapping);
        }
        return new UpdateAndReselect<>(
                render(renderer, ordered, where, List.of()),
                renderer.select(Keys.locking(schema, target, returning, pinned)),
                new RowReader<>(renderer, schema, returning, mapping));
    }

    Rendered render(Renderer renderer, List<Change.Put> assignments, @Nullable Term condition, List<Output> outputs) {
        ChangeWriter writer = renderer.change(schema, target);
        return assignments.isEmpty()
                ? writer.delete().where(condition).finish("delete", outputs)
                : writer.update(assignments).where(condition).finish("update", outputs);
    }

    /** Returns the part of the condition that sets a whole unique key to values, if the assignments keep that key. */
    private @Nullable Term pinnedKey(List<Change.Put> assignments) {
        Map<String, Term> equal = new HashMap<>();
        for (Term term : Terms.conjuncts(where)) {
            if (term instanceof Term.Call call
                    && call.operator() == Builtin.EQ
                    && call.arguments().get(0) instanceof Term.Read read
                    && call.arguments().get(1) instanceof Term.Parameter) {
                equal.put(read.field().name(), term);
            }
        }
        assignments.forEach(put -> equal.remove(put.field().name()));
        return schema.uniqueKeys().stream()
                .filter(key -> !key.columns().isEmpty() && equal.keySet().containsAll(key.columns()))
                .findFirst()
                .map(key -> Terms.all(key.columns().stream()
                        .map(name -> Objects.requireNonNull(equal.get(name)))
                        .toList()))
                .orElse(null);
    }

    private boolean readsTarget(@Nullable Term term) {
        return Terms.find(term, From.class).stream()
                .anyMatch(from -> from.source() instanceof Source.Stored stored
                        && stored.schema()
                                .dataset()
                                .name()
                                .equalsIgnoreCase(schema.dataset().name()));
    }

    /** Orders the assignments so that none reads a column that an earlier one wrote; null if that cannot be. */
    private @Nullable List<Change.Put> readersFirst() {
        List<Change.Put> waiting = new ArrayList<>(puts);
        List<Change.Put> ordered = new ArrayList<>();
        while (!waiting.isEmpty()) {
            Optional<Change.Put> free = waiting.stream()
                    .filter(put -> waiting.stream()
                            .noneMatch(other -> !other.equals(put) && reads(other.value(), put.field())))
                    .findFirst();
            if (free.isEmpty()) {
                return null;
            }
            waiting.remove(free.get());
            ordered.add(free.get());
        }
        return ordered;
    }

    private boolean reads(Term term, Field field) {
        String column = field.column().name().toLowerCase(Locale.ROOT);
        return Terms.find(term, Term.Read.class).stream()
                        .anyMatch(read -> read.from() == target.id()
                                && read.field().name().equals(field.name()))
                || Terms.find(term, Term.Fragment.class).stream().anyMatch(raw -> String.join(" ", raw.text())
                        .toLowerCase(Locale.ROOT)
                        .contains(column));
    }

    /** Updates the one row that a unique key names, and reads it by that key. */
    private record UpdateAndReselect<T>(Rendered update, Rendered select, RowReader<T> reader) implements Write<T> {
        @Override
        public long run(Session session, @Nullable Object[] arguments, List<@Nullable Object[]> rows, List<T> results) {
            return session.update(update, arguments) == 0 ? 0 : session.query(select, arguments, reader, results);
        }

        @Override
        public boolean isOneStatement(int rows) {
            return false;
        }
    }
}
