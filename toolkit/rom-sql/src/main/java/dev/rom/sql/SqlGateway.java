package dev.rom.sql;

import dev.rom.core.error.UsageException;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.gateway.Transaction;
import dev.rom.core.gateway.TransactionOptions;
import dev.rom.core.gateway.internal.Callbacks;
import dev.rom.core.spi.Store;
import dev.rom.core.spi.StoreContext;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.internal.named.NamedQueries;
import dev.rom.sql.internal.run.BulkThresholds;
import dev.rom.sql.internal.run.Connections;
import dev.rom.sql.internal.run.Engine;
import dev.rom.sql.internal.sqlite.SqliteDialect;
import dev.rom.sql.internal.store.OwnedPool;
import dev.rom.sql.internal.store.SqlStore;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.jdbc.support.SQLExceptionSubclassTranslator;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionException;
import org.springframework.util.ClassUtils;

/**
 * The way to a SQL database. It shares Spring's transactions on its data source, and so those of a {@code JdbcClient}.
 * It connects only when a schema is inferred or a statement runs.
 */
public final class SqlGateway implements Gateway {
    private final DataSource dataSource;
    private final @Nullable Dialect dialect;
    private final PlatformTransactionManager transactionManager;
    private final int timeoutSeconds;
    private final int fetchSize;
    private final BulkThresholds thresholds;
    private final SqlFiles sqlFiles;
    private final Runnable closePool;
    private final List<SqlStore> stores = new CopyOnWriteArrayList<>();

    private SqlGateway(Builder builder) {
        this.dataSource = builder.dataSource;
        this.dialect = builder.dialect;
        this.timeoutSeconds = builder.timeoutSeconds;
        this.fetchSize = builder.fetchSize;
        this.thresholds = builder.thresholds;
        this.sqlFiles = builder.sqlFiles;
        this.closePool = builder.closePool;
        this.transactionManager = builder.transactionManager != null ? builder.transactionManager : ownManager();
    }

    /** Returns a gateway with the default settings. It never closes the data source. */
    public static SqlGateway of(DataSource dataSource) {
        return builder(dataSource).build();
    }

    /** Returns a gateway with a HikariCP pool of its own, which closes with the last container that uses it. */
    public static SqlGateway of(String url, @Nullable String username, @Nullable String password) {
        if (!ClassUtils.isPresent("com.zaxxer.hikari.HikariDataSource", SqlGateway.class.getClassLoader())) {
            throw new UsageException(
                    "A gateway with a URL needs a pool. Add the dependency com.zaxxer:HikariCP, or give a DataSource.");
        }
        OwnedPool pool = new OwnedPool(url, username, password, SqliteDialect.poolProperties(url));
        Builder builder = builder(pool);
        builder.closePool = pool::close;
        return builder.build();
    }

    /** Begins a gateway with other settings. It never closes the data source. */
    public static Builder builder(DataSource dataSource) {
        return new Builder(dataSource);
    }

    /** Returns the data source, for code that shares this gateway's transactions. */
    public DataSource dataSource() {
        return dataSource;
    }

    @Override
    public String adapter() {
        return "sql";
    }

    @Override
    public Optional<PlatformTransactionManager> transactionManager() {
        return Optional.of(transactionManager);
    }

    @Override
    public <T extends @Nullable Object> T transaction(TransactionOptions options, Function<Transaction, T> work) {
        try {
            return Gateway.super.transaction(options, work);
        } catch (TransactionException failure) {
            throw stores.stream()
                    .findFirst()
                    .map(store -> store.engine().translator().transaction(failure))
                    .orElse(failure);
        }
    }

    @Override
    public Store open(StoreContext context) {
        Engine engine = new Engine(
                context,
                new Connections(dataSource, Routing.of(dataSource), timeoutSeconds),
                dialect,
                Dialects::detect,
                fetchSize,
                thresholds);
        NamedQueries queries = new NamedQueries(engine, context, sqlFiles.sources());
        SqlStore store = new SqlStore(engine, transactionManager, queries, this::closed);
        stores.add(store);
        return store;
    }

    @Override
    public String toString() {
        return "SqlGateway";
    }

    private void closed(SqlStore store) {
        if (stores.remove(store) && stores.isEmpty()) {
            closePool.run();
        }
    }

    /** Returns a manager that reports a failed commit as a failed statement is reported. */
    private PlatformTransactionManager ownManager() {
        JdbcTransactionManager manager = new JdbcTransactionManager(dataSource);
        manager.setExceptionTranslator((task, sql, failure) -> stores.stream()
                .findFirst()
                .map(store -> store.engine().translator().task(failure, "The end of a transaction"))
                .orElseGet(() -> new SQLExceptionSubclassTranslator().translate(task, sql, failure)));
        Callbacks.follow(manager, dataSource);
        return manager;
    }

    /** Collects the settings of a gateway. */
    public static final class Builder {
        private final DataSource dataSource;
        private @Nullable Dialect dialect;
        private @Nullable PlatformTransactionManager transactionManager;
        private int timeoutSeconds;
        private int fetchSize = 1000;
        private BulkThresholds thresholds = BulkThresholds.USUAL;
        private SqlFiles sqlFiles = SqlFiles.defaults();
        private Runnable closePool = () -> {};

        private Builder(DataSource dataSource) {
            // Transactions are bound to the target, as Spring's own manager has it.
            this.dataSource = dataSource instanceof TransactionAwareDataSourceProxy proxy
                    ? Objects.requireNonNull(proxy.getTargetDataSource())
                    : Objects.requireNonNull(dataSource, "dataSource");
        }

        /** Sets the dialect, which is otherwise detected from the first connection. */
        public Builder dialect(Dialect value) {
            dialect = value;
            return this;
        }

        /** Sets the manager of transactions on the data source. By default the gateway makes its own. */
        public Builder transactionManager(PlatformTransactionManager value) {
            transactionManager = value;
            return this;
        }

        /** Sets how long a statement may take, rounded up to whole seconds. By default, and at zero, it has no limit. */
        public Builder statementTimeout(Duration value) {
            if (value.isNegative()) {
                throw new UsageException("A statement's timeout cannot be negative, but is " + value + ".");
            }
            timeoutSeconds =
                    (int) Math.min(Integer.MAX_VALUE / 1000, value.toSeconds() + (value.toNanosPart() > 0 ? 1 : 0));
            return this;
        }

        /** Sets how many rows a stream fetches at a time; 1,000 by default. */
        public Builder fetchSize(int value) {
            if (value < 1) {
                throw new UsageException("The fetch size must be at least 1, but is " + value + ".");
            }
            fetchSize = value;
            return this;
        }

        /**
         * Sets from how many rows on an insert takes a fast path, which stores the same rows and raises the same errors.
         * By default PostgreSQL gets an array for each column from 8 rows on and {@code COPY} from 1,000, and MariaDB a
         * batch from 1,000. {@link Integer#MAX_VALUE} switches them off.
         */
        public Builder bulkThreshold(int rows) {
            if (rows < 1) {
                throw new UsageException("The bulk threshold must be at least 1, but is " + rows + ".");
            }
            thresholds = new BulkThresholds(rows, rows);
            return this;
        }

        /** Sets where named queries come from. By default it is {@code classpath:sql}. */
        public Builder sqlFiles(SqlFiles value) {
            sqlFiles = value;
            return this;
        }

        /** Returns the gateway. */
        public SqlGateway build() {
            return new SqlGateway(this);
        }
    }
}
