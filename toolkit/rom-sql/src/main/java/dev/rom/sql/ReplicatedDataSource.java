package dev.rom.sql;

import dev.rom.core.error.UsageException;
import dev.rom.sql.internal.route.Replica;
import dev.rom.sql.internal.route.ReplicaRoutes;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.AbstractDataSource;

/**
 * A primary database with replicas. They take turns at read-only transactions, and at the reads of a
 * {@link SqlGateway} that ask for one; all else goes to the primary. A replica that does not answer is passed over
 * until it does again, and without any the primary serves. It never closes the data sources that it is given.
 */
public final class ReplicatedDataSource extends AbstractDataSource {
    private final DataSource primary;
    private final ReplicaRoutes routes;
    private final DataSource lazy;

    private ReplicatedDataSource(DataSource primary, ReplicaRoutes routes) {
        this.primary = primary;
        this.routes = routes;
        this.lazy = routes.dataSource();
    }

    /** Returns a data source with the default settings. */
    public static ReplicatedDataSource of(DataSource primary, DataSource... replicas) {
        Builder builder = builder(primary);
        Arrays.stream(replicas).forEach(builder::replica);
        return builder.build();
    }

    /** Begins a data source with other settings. */
    public static Builder builder(DataSource primary) {
        return new Builder(Objects.requireNonNull(primary, "primary"));
    }

    /** Returns the primary, for example to migrate it. It does not share this data source's transactions. */
    public DataSource primary() {
        return primary;
    }

    /** Returns how many replicas are not being passed over. */
    public int availableReplicas() {
        return routes.up().size();
    }

    @Override
    public Connection getConnection() throws SQLException {
        return lazy.getConnection();
    }

    @Override
    public Connection getConnection(String username, String password) throws SQLException {
        return primary.getConnection(username, password);
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        return type.isInstance(this) ? type.cast(this) : primary.unwrap(type);
    }

    @Override
    public boolean isWrapperFor(Class<?> type) throws SQLException {
        return type.isInstance(this) || primary.isWrapperFor(type);
    }

    ReplicaRoutes routes() {
        return routes;
    }

    /** Collects the replicas and the settings. */
    public static final class Builder {
        private final DataSource primary;
        private final List<DataSource> replicas = new ArrayList<>();
        private Duration timeout = Duration.ofSeconds(1);
        private Duration retryAfter = Duration.ofSeconds(1);

        private Builder(DataSource primary) {
            this.primary = primary;
        }

        /** Adds a replica. */
        public Builder replica(DataSource replica) {
            replicas.add(Objects.requireNonNull(replica, "replica"));
            return this;
        }

        /**
         * Sets how long to wait for a replica's connection; a second by default. A data source other than a running
         * HikariCP pool waits for as long as it is set to itself.
         */
        public Builder timeout(Duration value) {
            timeout = positive("timeout", value);
            return this;
        }

        /** Sets how long after a failure a replica is tried again, in the background; a second by default. */
        public Builder retryAfter(Duration value) {
            retryAfter = positive("time before a retry", value);
            return this;
        }

        /** Returns the data source. It does not connect yet. */
        public ReplicatedDataSource build() {
            if (Routing.find(primary, TenantDataSource.class).isPresent()) {
                throw new UsageException("A TenantDataSource cannot be a primary. Put it on the outside instead: give"
                        + " it a ReplicatedDataSource.");
            }
            List<Replica> all = IntStream.range(0, replicas.size())
                    .mapToObj(i -> new Replica(
                            "Replica " + (i + 1) + " of " + replicas.size(), replicas.get(i), timeout, retryAfter))
                    .toList();
            return new ReplicatedDataSource(primary, new ReplicaRoutes(primary, all, connection -> connection));
        }

        private static Duration positive(String what, Duration value) {
            if (value.toMillis() < 1) {
                throw new UsageException("A replica's " + what + " must be at least 1 ms, but is " + value + ".");
            }
            return value;
        }
    }
}
