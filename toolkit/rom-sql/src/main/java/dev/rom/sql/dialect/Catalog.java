package dev.rom.sql.dialect;

import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.Table;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** Reads the descriptions of tables and views. All names are stored ones, with their schema where there is one. */
public interface Catalog {
    /** Lists the tables and views of a schema, whose name matches in any case; of the connection's own if empty. */
    List<DatasetName> datasets(Connection connection, String schema) throws SQLException;

    /** Describes some of the listed datasets, in as few statements as it can. */
    List<Table> describe(Connection connection, List<DatasetName> names) throws SQLException;
}
