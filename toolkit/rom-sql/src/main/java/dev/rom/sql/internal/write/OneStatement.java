package dev.rom.sql.internal.write;

import dev.rom.core.error.TooManyRowsException;
import dev.rom.sql.internal.render.Rendered;
import dev.rom.sql.internal.run.RowReader;
import dev.rom.sql.internal.run.Session;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change that the database carries out by itself.
 *
 * @param reader reads the returned rows, if there are any
 * @param checkOne whether to fail, and so to roll back, if it affects several rows
 */
record OneStatement<T>(Rendered sql, @Nullable RowReader<T> reader, boolean checkOne) implements Write<T> {
    @Override
    public long run(Session session, @Nullable Object[] arguments, List<@Nullable Object[]> rows, List<T> results) {
        long count = reader == null ? session.update(sql, arguments) : session.query(sql, arguments, reader, results);
        if (checkOne && count > 1) {
            throw new TooManyRowsException(sql.schema().relation());
        }
        return count;
    }

    @Override
    public boolean isOneStatement(int rows) {
        return !checkOne && !sql.isRecursive();
    }
}
