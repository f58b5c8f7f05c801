package dev.rom.sql.internal.write;

import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.RowMapping;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.internal.render.Rendered;
import dev.rom.sql.internal.render.Renderer;
import dev.rom.sql.internal.run.BulkLoad;
import dev.rom.sql.internal.run.BulkThresholds;
import dev.rom.sql.internal.run.RowReader;
import dev.rom.sql.internal.run.Session;
import dev.rom.sql.internal.type.JdbcType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Inserts rows in input order, many to a statement, on a database that gives them back or need not. */
final class Insertion<T> implements Write<T> {

    /** Statements of fewer rows than this are worth keeping, as are full ones. */
    private static final int FEW = 8;

    private static final int MOST_AS_COLUMNS = 10_000;

    /** Keeps a statement under MySQL's smallest usual packet, 4 MB, at three bytes a character. */
    private static final long MOST_CHARACTERS = 1 << 20;

    private final Schema schema;
    private final InsertStatements statements;
    private final @Nullable RowReader<T> reader;

    private final int chunk;
    private final boolean mixes;

    Insertion(Renderer renderer, Change.Insert insert, RowMapping<T> mapping) {
        Change.Conflict conflict = insert.conflict();
        this.schema = insert.schema();
        this.statements = new InsertStatements(renderer, insert);
        this.reader = insert.returning().isEmpty()
                ? null
                : new RowReader<>(renderer, insert.schema(), insert.returning(), mapping);

        this.chunk = statements.mostRows();
        this.mixes = renderer.has(Feature.DEFAULT_IN_VALUES)
                && (conflict == null || conflict.updates().isEmpty());
    }

    @Override
    public boolean isOneStatement(int rows) {
        return rows == 1;
    }

    @Override
    public long run(Session session, @Nullable Object[] arguments, List<@Nullable Object[]> rows, List<T> results) {
        BulkThresholds thresholds = session.thresholds();
        if (rows.size() == 1 && thresholds.arrays() > 1) {
            Rendered one = statements.values(InsertStatements.given(rows.get(0)), 1, true, false);
            return send(session, one, statements.cells(arguments, rows), results);
        }
        OptionalLong loaded = rows.size() < thresholds.load() ? OptionalLong.empty() : load(session, rows);
        if (loaded.isPresent()) {
            return loaded.getAsLong();
        }
        int fewestAsColumns = thresholds.arrays();
        long count = 0;
        for (int start = 0; start < rows.size(); ) {
            BitSet given = InsertStatements.given(rows.get(start));
            Rendered columns = rows.size() - start < fewestAsColumns ? null : statements.columns(given);
            int alike =
                    end(rows, start, given.isEmpty() ? 1 : columns == null ? chunk : MOST_AS_COLUMNS, given) - start;
            int size = alike < chunk && mixes && !given.isEmpty()
                    ? Math.max(alike, end(rows, start, chunk, null) - start)
                    : alike;
            List<@Nullable Object[]> part = rows.subList(start, start + size);
            if (size > alike) {
                count += send(session, statements.mixed(part), statements.cells(arguments, part), results);
            } else if (columns != null && (size >= fewestAsColumns || size > chunk)) {
                count += send(
                        session,
                        columns,
                        Keys.extend(arguments, statements.arity(), new Object[] {columns(part, given)}),
                        results);
            } else if (size == chunk && reader == null && statements.arity() == 0) {
                // Some drivers keep no statements, and preparing a long one takes as much time as running it.
                List<@Nullable Object[]> calls = new ArrayList<>();
                for (size = 0; end(rows, start + size, chunk, given) == start + size + chunk; size += chunk) {
                    calls.add(statements.cells(arguments, rows.subList(start + size, start + size + chunk)));
                }
                count += session.updateEach(statements.values(given, chunk, true, false), calls);
            } else {
                Rendered values = statements.values(given, size, size < FEW || size == chunk, false);
                count += send(session, values, statements.cells(arguments, part), results);
            }
            start += size;
        }
        return count;
    }

    /** Loads the rows if they all give the same positions. */
    private OptionalLong load(Session session, List<@Nullable Object[]> rows) {
        BitSet given = InsertStatements.given(rows.get(0));
        BulkLoad load = statements.load(given);
        if (load == null) {
            return OptionalLong.empty();
        }
        for (@Nullable Object[] row : rows) {
            if (!gives(row, given)) {
                return OptionalLong.empty();
            }
        }
        return session.load(schema, load, rows, given.stream().toArray());
    }

    private static boolean gives(@Nullable Object[] row, BitSet given) {
        for (int i = 0; i < row.length; i++) {
            if (given.get(i) == (row[i] == Change.Absent.VALUE)) {
                return false;
            }
        }
        return true;
    }

    private long send(Session session, Rendered sql, @Nullable Object[] arguments, List<T> results) {
        return reader == null ? session.update(sql, arguments) : session.query(sql, arguments, reader, results);
    }

    /** Returns where a statement's rows end: at a number, at a size, or at one that gives other positions. */
    static int end(List<@Nullable Object[]> rows, int start, int most, @Nullable BitSet given) {
        int last = Math.min(rows.size(), start + most);
        long characters = 0;
        for (int end = start; end < last; end++) {
            @Nullable Object[] row = rows.get(end);
            if (given != null && !gives(row, given)) {
                return end;
            }
            for (Object cell : row) {
                characters += JdbcType.size(cell);
            }
            if (characters > MOST_CHARACTERS && end > start) {
                return end;
            }
        }
        return last;
    }

    private static @Nullable Object[][] columns(List<@Nullable Object[]> rows, BitSet given) {
        int[] positions = given.stream().toArray();
        @Nullable Object[][] columns = new Object[positions.length][rows.size()];
        for (int row = 0; row < rows.size(); row++) {
            @Nullable Object[] cells = rows.get(row);
            for (int i = 0; i < positions.length; i++) {
                columns[i][row] = cells[positions[i]];
            }
        }
        return columns;
    }
}
