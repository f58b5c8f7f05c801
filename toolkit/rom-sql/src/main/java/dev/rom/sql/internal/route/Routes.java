package dev.rom.sql.internal.route;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** What a gateway asks of a data source that leads to more than one place. */
public interface Routes {
    /** Returns a connection that may write. */
    Connection primary() throws SQLException;

    /**
     * Returns a connection to a replica, or null if none can serve.
     *
     * @param checked whether to make sure that it answers, for work that cannot be tried again
     */
    Replica.@Nullable Loan replica(boolean checked);

    /** Runs work that reads no rows but only the structure, which all tenants have in common. */
    default <T> T describing(Supplier<T> work) {
        return work.get();
    }

    /** Returns the routes of a data source without replicas. */
    static Routes to(DataSource dataSource) {
        return new Routes() {
            @Override
            public Connection primary() throws SQLException {
                return dataSource.getConnection();
            }

            @Override
            public Replica.@Nullable Loan replica(boolean checked) {
                return null;
            }
        };
    }
}
