package dev.rom.sql.internal.mysql;

import dev.rom.sql.dialect.Clauses;
import dev.rom.sql.dialect.DerivedDialect;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.route.SchemaSwitching;
import dev.rom.sql.internal.route.Undo;
import dev.rom.sql.internal.run.BulkLoad;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** MariaDB, version 10.6 and later, through its own driver. */
public final class MariaDbDialect extends DerivedDialect implements SchemaSwitching, BulkLoad.Source {
    public MariaDbDialect() {
        super("mariadb", new MySqlDialect());
    }

    @Override
    public Set<Feature> features() {
        Set<Feature> features = super.features();
        features.addAll(EnumSet.of(
                Feature.INSERT_RETURNING, Feature.DELETE_RETURNING, Feature.SUBQUERY_ON_TARGET, Feature.FETCH_SIZE));
        return features;
    }

    @Override
    public @Nullable BulkLoad bulkLoad(String table, List<String> columns, List<SqlType> types) {
        boolean bare = types.stream().allMatch(type -> type.placeholder(false).equals("?"));
        return bare ? new BulkBatch(identifiers(), table, columns, types) : null;
    }

    @Override
    public Clauses clauses() {
        return new MySqlClauses(true);
    }

    @Override
    public Undo enter(Connection connection, String schema, List<String> fallbacks) throws SQLException {
        return new MySqlDialect().enter(connection, schema, fallbacks);
    }
}
