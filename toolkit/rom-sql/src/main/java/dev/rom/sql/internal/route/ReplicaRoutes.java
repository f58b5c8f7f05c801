package dev.rom.sql.internal.route;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;

/** A primary, and replicas that take turns. */
public final class ReplicaRoutes implements Routes {
    private final DataSource primary;
    private final List<Replica> replicas;
    private final Adjustment adjustment;
    private final AtomicInteger turn = new AtomicInteger();

    public ReplicaRoutes(DataSource primary, List<Replica> replicas, Adjustment adjustment) {
        this.primary = primary;
        this.replicas = replicas;
        this.adjustment = adjustment;
    }

    /** Returns routes to the same servers, with each connection adjusted. */
    public ReplicaRoutes adjusted(Adjustment other) {
        return new ReplicaRoutes(primary, replicas, other);
    }

    /** Returns the replicas that answer, as far as is known. */
    public List<Replica> up() {
        return replicas.stream().filter(Replica::isUp).toList();
    }

    /** Returns a data source that connects at the first statement, when it is known whether the work only reads. */
    public DataSource dataSource() {
        LazyConnectionDataSourceProxy lazy = new LazyConnectionDataSourceProxy(new Supplied(this::primary));
        lazy.setReadOnlyDataSource(new Supplied(this::readOnly));
        return lazy;
    }

    @Override
    public Connection primary() throws SQLException {
        return adjustment.apply(primary.getConnection());
    }

    @Override
    public Replica.@Nullable Loan replica(boolean checked) {
        List<Replica> up = up();
        int first = up.isEmpty() ? 0 : Math.floorMod(turn.getAndIncrement(), up.size());
        for (int i = 0; i < up.size(); i++) {
            Replica.Loan loan = up.get((first + i) % up.size()).borrow(checked, adjustment);
            if (loan != null) {
                return loan;
            }
        }
        return null;
    }

    /** Spring takes such a connection for read-only already, but the primary stands in when no replica answers. */
    private Connection readOnly() throws SQLException {
        Replica.Loan loan = replica(true);
        Connection connection = loan == null ? primary() : loan.connection();
        try {
            if (connection.isReadOnly()) {
                return connection;
            }
            connection.setReadOnly(true);
        } catch (SQLException onlyAHint) {
            return connection;
        }
        return WatchedConnection.undoing(connection, () -> {
            if (!connection.getAutoCommit()) {
                connection.rollback();
            }
            connection.setReadOnly(false);
        });
    }
}
