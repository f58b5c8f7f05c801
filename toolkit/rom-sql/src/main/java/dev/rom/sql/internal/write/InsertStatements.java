package dev.rom.sql.internal.write;

import dev.rom.core.schema.Field;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.Term;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.dialect.Lists;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.render.ChangeWriter;
import dev.rom.sql.internal.render.Rendered;
import dev.rom.sql.internal.render.Renderer;
import dev.rom.sql.internal.render.Slot;
import dev.rom.sql.internal.render.Sql;
import dev.rom.sql.internal.render.Terms;
import dev.rom.sql.internal.run.BulkLoad;
import dev.rom.sql.internal.type.JdbcType;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Renders the statements of an insert, and keeps those that recur. */
final class InsertStatements {
    private static final int MOST_KEPT = 64;
    private static final int MOST_ROWS = 250;

    private final Dialect dialect;
    private final Change.Insert insert;
    private final SqlType[] types;
    private final int arity;
    private final Map<Shape, Rendered> kept = new ConcurrentHashMap<>();

    /**
     * What a statement inserts.
     *
     * @param given the positions that the rows have values for
     * @param rows the number of rows, or 0 if they are bound as columns
     * @param claims whether a taken key is to be locked as the statement fails
     */
    private record Shape(BitSet given, int rows, boolean claims) {}

    InsertStatements(Renderer renderer, Change.Insert insert) {
        Change.Conflict conflict = insert.conflict();
        this.dialect = renderer.dialect();
        this.insert = insert;
        this.types = insert.fields().stream()
                .map(field -> JdbcType.forStoring(renderer.type(field.type().stored())))
                .toArray(SqlType[]::new);
        this.arity = conflict == null ? 0 : Terms.arity(conflict.updates(), conflict.condition());
    }

    /** Returns the positions of a row that are not absent. */
    static BitSet given(@Nullable Object[] row) {
        BitSet given = new BitSet(row.length);
        for (int i = 0; i < row.length; i++) {
            if (row[i] != Change.Absent.VALUE) {
                given.set(i);
            }
        }
        return given;
    }

    /** Returns the updates of an upsert that apply to a row. */
    static List<Change.Put> updates(Change.Insert insert, BitSet given) {
        return Objects.requireNonNull(insert.conflict()).updates().stream()
                .filter(put -> !(put.value() instanceof Term.Incoming own
                        && own.field().name().equals(put.field().name())
                        && !gives(insert, given, own.field())))
                .toList();
    }

    static boolean gives(Change.Insert insert, BitSet given, Field field) {
        int position = position(insert, field);
        return position >= 0 && given.get(position);
    }

    static int position(Change.Insert insert, Field field) {
        return insert.fields().stream().map(Field::name).toList().indexOf(field.name());
    }

    /** Returns the number of the call's own arguments. The cells of the rows follow them, row after row. */
    int arity() {
        return arity;
    }

    /** Returns the arguments of a statement with {@code VALUES}. */
    @Nullable
    Object[] cells(@Nullable Object[] arguments, List<@Nullable Object[]> rows) {
        int width = types.length;
        if (arity == 0 && rows.size() == 1) {
            return rows.get(0);
        }
        @Nullable Object[] cells = Arrays.copyOf(arguments, arity + rows.size() * width, Object[].class);
        for (int row = 0; row < rows.size(); row++) {
            System.arraycopy(rows.get(row), 0, cells, arity + row * width, width);
        }
        return cells;
    }

    /** Returns how many rows one list of {@code VALUES} takes. */
    int mostRows() {
        return Math.max(1, Math.min(MOST_ROWS, dialect.maxParameters() / 2 / Math.max(1, types.length)));
    }

    /** Returns a statement for rows that all give the same positions. */
    Rendered values(BitSet given, int rows, boolean recurs, boolean claims) {
        Shape shape = new Shape(given, rows, claims);
        Rendered known = kept.get(shape);
        return known != null ? known : keep(shape, recurs, render(given, Collections.nCopies(rows, given), claims));
    }

    /** Returns a statement for rows that say {@code DEFAULT} for what they lack. */
    Rendered mixed(List<@Nullable Object[]> rows) {
        List<BitSet> each = rows.stream().map(InsertStatements::given).toList();
        BitSet any = new BitSet();
        each.forEach(any::or);
        return render(any, each, false);
    }

    /** Returns a statement whose one argument, after the call's, is the given columns; null if there is none. */
    @Nullable
    Rendered columns(BitSet given) {
        Shape shape = new Shape(given, 0, false);
        Rendered known = kept.get(shape);
        if (known != null || given.isEmpty() || !dialect.features().contains(Feature.BOUND_LISTS)) {
            return known;
        }
        // Only a described column has a type that an array can be cast to.
        Lists.Bound bound = insert.schema().inferred()
                ? dialect.lists().rows(given.stream().mapToObj(i -> types[i]).toList())
                : null;
        if (bound == null) {
            return null;
        }
        ChangeWriter writer = begin(given);
        writer.sql().add(bound.text(), new Slot.Columns(arity, bound.binder()));
        return keep(shape, true, finish(writer, given));
    }

    /** Returns the database's own way to take rows that give these positions and are only counted, if it has one. */
    @Nullable
    BulkLoad load(BitSet given) {
        boolean plain = insert.conflict() == null
                && insert.returning().isEmpty()
                && insert.schema().inferred()
                && !given.isEmpty();
        if (!plain || !(dialect instanceof BulkLoad.Source source)) {
            return null;
        }
        return source.bulkLoad(
                begin(given).table(),
                given.stream()
                        .mapToObj(i -> insert.fields().get(i).column().name())
                        .toList(),
                given.stream().mapToObj(i -> types[i]).toList());
    }

    private Rendered keep(Shape shape, boolean recurs, Rendered statement) {
        if (recurs && kept.size() < MOST_KEPT) {
            kept.put(shape, statement);
        }
        return statement;
    }

    private ChangeWriter begin(BitSet columns) {
        return new Renderer(dialect)
                .change(insert.schema(), insert.target())
                .insert(columns.stream().mapToObj(insert.fields()::get).toList());
    }

    private Rendered render(BitSet given, List<BitSet> rows, boolean claims) {
        ChangeWriter writer = begin(given);
        Sql out = writer.sql();
        for (int row = 0; row < rows.size() && !given.isEmpty(); row++) {
            String before = row == 0 ? "VALUES (" : "), (";
            for (int i = given.nextSetBit(0); i >= 0; i = given.nextSetBit(i + 1), before = ", ") {
                if (rows.get(row).get(i)) {
                    out.add(before)
                            .add(types[i].placeholder(false), new Slot.Value(arity + row * types.length + i, types[i]));
                } else {
                    out.add(before).add("DEFAULT");
                }
            }
        }
        out.add(given.isEmpty() ? "" : ")");
        if (claims) {
            writer.lockOnConflict(insert.fields().get(given.nextSetBit(0)));
        }
        return finish(writer, given);
    }

    private Rendered finish(ChangeWriter writer, BitSet given) {
        Change.Conflict conflict = insert.conflict();
        if (conflict == null) {
            return writer.finish("insert", insert.returning());
        }
        List<Change.Put> updates = updates(insert, given);
        if (updates.isEmpty() && !conflict.updates().isEmpty()) {
            // The row is still updated, counted and returned, though nothing about it changes.
            Field key = conflict.key().get(0);
            updates = List.of(new Change.Put(key, new Term.Read(insert.target().id(), key)));
        }
        return writer.onConflict(conflict.key(), updates, conflict.condition()).finish("upsert", insert.returning());
    }
}
