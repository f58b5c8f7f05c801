package dev.rom.sql.internal.run;

import dev.rom.sql.dialect.SqlType;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A database's own way to take many rows into some columns of one table, faster than by statements. It serves one call. */
public interface BulkLoad {

    /** A dialect whose database has such a way. */
    interface Source {
        /**
         * Returns the load, or null if it cannot take these types.
         *
         * @param table the table as it is written in SQL
         * @param columns the stored names of the columns
         */
        @Nullable
        BulkLoad bulkLoad(String table, List<String> columns, List<SqlType> types);
    }

    /** Returns what listeners and errors show. */
    String text();

    /** Tells whether loading on this connection, now, would do exactly what an insert does. */
    boolean equalsInsert(Connection connection) throws SQLException;

    /** Sends the cells at the positions of each row, and returns how many rows were stored. */
    long send(Connection connection, List<@Nullable Object[]> rows, int[] positions) throws SQLException;
}
