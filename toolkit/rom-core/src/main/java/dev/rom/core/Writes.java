package dev.rom.core;

import dev.rom.core.error.ConversionException;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.internal.plan.ReadPlan;
import dev.rom.core.internal.query.Body;
import dev.rom.core.internal.query.Draft;
import dev.rom.core.internal.query.Header;
import dev.rom.core.internal.query.LinkPaths;
import dev.rom.core.internal.query.Model;
import dev.rom.core.internal.query.Mutation;
import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Nodes;
import dev.rom.core.internal.query.Qualifier;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.query.Selection;
import dev.rom.core.internal.run.Keys;
import dev.rom.core.internal.run.Mutate;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.Join;
import dev.rom.core.spi.RowLock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a {@link Write} into what is planned and what is sent. */
final class Writes {
    private Writes() {}

    static void requireRestriction(Query query, String verb) {
        boolean innerJoin = query.joins().stream().anyMatch(join -> join.kind() == Join.Kind.INNER);
        if (query.where() == null
                && query.limit() == null
                && !innerJoin
                && !query.has(Query.EVERY_ROW)
                && query.body() == Body.Stored.DATASET) {
            throw new UsageException(
                    "Refusing to " + verb + " every row of " + query.model().describe()
                            + ": the view has no condition. Add where(...), or say everyRow() if that is meant.");
        }
    }

    /** Returns all rows of a view's relation, under the view's name and scopes. */
    static Query whole(Query view) {
        return allRows(view).done();
    }

    private static Draft allRows(Query view) {
        return Query.of(view.origin(), view.qualifier(), Body.Stored.DATASET)
                .edit()
                .lifted(view.lifted());
    }

    static Mutation mutation(Write write, boolean returning) {
        Query view = write.relation().query();
        Draft target = allRows(view);
        if (returning) {
            target.select(view.select()).nested(ReadPlan.unwrapped(view).nested());
        }
        if (write.kind() == Write.Kind.CREATE) {
            List<String> names = names(write.rows());
            Upsert upsert = write.upsert().orElse(null);
            // Scopes do not restrict an insert, and are not even asked.
            return upsert == null
                    ? new Mutation(
                            Mutation.Kind.INSERT,
                            target.lifted(List.of(Object.class)).done(),
                            names,
                            List.of(),
                            List.of(),
                            null,
                            false)
                    : upsert(upsert, view.model(), target, names);
        }
        Query matched = target.hints(view.hints()).where(condition(view)).done();
        boolean atMostOne = write.single && !view.isSingle();
        if (write.kind() == Write.Kind.DELETE) {
            return new Mutation(Mutation.Kind.DELETE, matched, List.of(), List.of(), List.of(), null, atMostOne);
        }
        Struct input = write.rows().get(0);
        List<Selection> values = new ArrayList<>(input.values.length);
        for (int i = 0; i < input.values.length; i++) {
            values.add(assignment(input.header.names().get(i), input.values[i]));
        }
        values.sort(Comparator.comparing(Selection::name)); // the order of a map's keys must not make a new shape
        return new Mutation(Mutation.Kind.UPDATE, matched, List.of(), values, List.of(), null, atMostOne);
    }

    /** Returns the rows of a create as stored values, one position for each field. */
    @SuppressWarnings("ReferenceEquality")
    static List<@Nullable Object[]> rows(Write write, List<Field> fields) {
        Model model = write.relation().binding();
        List<@Nullable Object[]> rows = new ArrayList<>(write.rows().size());
        Header header = null;
        int[] positions = new int[fields.size()];
        for (Struct input : write.rows()) {
            if (input.header != header) {
                header = input.header;
                for (int i = 0; i < positions.length; i++) {
                    String name = fields.get(i).name();
                    boolean inPlace =
                            i < input.values.length && header.names().get(i).equals(name);
                    positions[i] = inPlace ? i : header.indexOf(name);
                }
            }
            @Nullable Object[] row = new Object[positions.length];
            for (int i = 0; i < row.length; i++) {
                row[i] = positions[i] < 0
                        ? Change.Absent.VALUE
                        : stored(model, fields.get(i), input.values[positions[i]], rows.size());
            }
            rows.add(row);
        }
        write.upsert().ifPresent(upsert -> checkKeys(upsert, model, fields, rows));
        return rows;
    }

    private static @Nullable Object stored(Model model, Field field, @Nullable Object value, int index) {
        if (value instanceof Expression<?>) {
            throw new UsageException("Attribute '" + field.name() + "' of " + model.describe()
                    + " got an expression, but a create takes values. Use insertFrom(...) or a column default.");
        }
        try {
            return Mutate.stored(model, field, value);
        } catch (ConversionException unfit) {
            throw index == 0
                    ? unfit
                    : ConversionException.ofInput(
                            "Row " + (index + 1) + " of the input: " + unfit.getMessage(), unfit.getCause());
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private static List<String> names(List<Struct> rows) {
        Header header = rows.get(0).header;
        Set<String> union = null;
        List<String> first = header.names();
        for (Struct row : rows) {
            if (row.header != header) {
                header = row.header;
                union = union == null ? new LinkedHashSet<>(first) : union;
                union.addAll(header.names());
            }
        }
        return union == null ? first : List.copyOf(union);
    }

    private static @Nullable Node condition(Query view) {
        if (view.body() != Body.Stored.DATASET || view.isCondensed()) {
            throw new UsageException("A grouped, distinct, united or native view of "
                    + view.model().describe()
                    + " cannot be written to. Restrict the relation itself, for example with where(id.in(view)).");
        }
        RowLock lock = view.lock();
        if (lock != null && lock.whenHeld() != RowLock.WhenHeld.WAIT && !view.has(Query.BY_KEY)) {
            throw new UsageException("A write to " + view.model().describe()
                    + " waits for locked rows, whatever its view says. In a transaction, read the rows with that lock"
                    + " and then write them by key.");
        }
        boolean alone = view.joins().isEmpty() && !view.wraps();
        if (alone && !view.isCut()) {
            return view.where();
        }
        List<String> key = view.primaryKey();
        if (key.isEmpty()) {
            throw new UsageException("A write to a view with a join or a limit finds its rows by primary key, and "
                    + view.model().describe() + " has none.");
        }
        // The condition stays outside too, where the store checks it again on a row that it had to wait for.
        return Nodes.and(
                alone ? view.where() : null, Nodes.in(Nodes.refs(view.qualifier(), key), LinkPaths.keysOf(view, key)));
    }

    private static Mutation upsert(Upsert upsert, Model model, Draft target, List<String> given) {
        List<String> key = conflictKey(upsert, model);
        Qualifier self = target.done().qualifier();
        Map<String, Selection> values = new LinkedHashMap<>();
        upsert.assignments.forEach(value -> values.putIfAbsent(value.name, assignment(value.name, value.value)));
        List<String> taken = upsert.columns != null
                ? upsert.columns.stream()
                        .map(name -> model.schema().field(name).name())
                        .filter(given::contains)
                        .toList()
                : given.stream()
                        .filter(name -> !key.contains(name)
                                && !model.all().primaryKey().contains(name)
                                && !upsert.kept.contains(name))
                        .toList();
        taken.forEach(
                name -> values.putIfAbsent(name, new Selection(name, new Node.Incoming(new Node.Ref(self, name)))));
        if (values.isEmpty() && upsert.updates()) {
            // With nothing to change, the caller still wants the row back.
            values.put(key.get(0), new Selection(key.get(0), new Node.Incoming(new Node.Ref(self, key.get(0)))));
        }
        target.where(upsert.condition.isAbsent() ? null : upsert.condition.node);
        return new Mutation(Mutation.Kind.INSERT, target.done(), given, List.copyOf(values.values()), key, null, false);
    }

    private static List<String> conflictKey(Upsert upsert, Model model) {
        Schema schema = model.schema();
        List<String> key = upsert.key.isEmpty() ? model.all().primaryKey() : upsert.key;
        boolean unique = schema.uniqueKeys().stream()
                .anyMatch(known ->
                        known.columns().size() == key.size() && known.columns().containsAll(key));
        if (!unique) {
            throw new UsageException("An upsert on " + model.describe() + " needs a unique key, and "
                    + (key.isEmpty() ? "it has no primary key." : key + " is none.")
                    + Suggestions.list(
                            "Unique keys",
                            schema.uniqueKeys().stream()
                                    .map(known -> known.columns().toString())
                                    .toList()));
        }
        return key;
    }

    private static void checkKeys(Upsert upsert, Model model, List<Field> fields, List<@Nullable Object[]> rows) {
        List<String> key = conflictKey(upsert, model);
        List<Integer> positions = key.stream()
                .map(fields.stream().map(Field::name).toList()::indexOf)
                .toList();
        Map<Object, Integer> seen = new HashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            @Nullable Object[] row = rows.get(i);
            if (positions.stream().anyMatch(at -> at < 0 || row[at] == null || row[at] == Change.Absent.VALUE)) {
                throw new InvalidInputException("Row " + (i + 1) + " of an upsert on " + model.describe()
                        + " has no value for its key " + key + ".");
            }
            Integer earlier = upsert.updates()
                    ? seen.put(Keys.normal(positions.stream().map(at -> row[at]).toArray()), i)
                    : null;
            if (earlier != null) {
                throw new InvalidInputException("Rows " + (earlier + 1) + " and " + (i + 1) + " of an upsert on "
                        + model.describe() + " have the same " + key + ". Keep one of them.");
            }
        }
    }

    private static Selection assignment(String name, @Nullable Object value) {
        return new Selection(name, value instanceof Expression<?> computed ? computed.node : Node.Value.of(value));
    }
}
