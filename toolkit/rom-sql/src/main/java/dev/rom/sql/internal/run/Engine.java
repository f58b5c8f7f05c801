package dev.rom.sql.internal.run;

import dev.rom.core.spi.StoreContext;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.internal.error.Translator;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;

/** What all statements of one store share. The dialect is detected when it is first needed. */
public final class Engine {
    private final StoreContext context;
    private final Connections connections;
    private final Detector detector;
    private final int fetchSize;
    private final BulkThresholds thresholds;
    private final Translator translator;
    private final Set<Cursor<?>> blockingCursors = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Dialect dialect;

    /** Finds the dialect of a connection. */
    @FunctionalInterface
    public interface Detector {
        Dialect detect(Connection connection) throws SQLException;
    }

    public Engine(
            StoreContext context,
            Connections connections,
            @Nullable Dialect dialect,
            Detector detector,
            int fetchSize,
            BulkThresholds thresholds) {
        this.context = context;
        this.connections = connections;
        this.dialect = dialect;
        this.detector = detector;
        this.fetchSize = fetchSize;
        this.thresholds = thresholds;
        this.translator = new Translator(context, this::dialect);
    }

    public Dialect dialect() {
        Dialect known = dialect;
        if (known == null) {
            Connections.Lease lease = connections.describing(() -> connections.acquire(context.gateway()));
            try {
                known = detector.detect(lease.connection());
                dialect = known;
            } catch (SQLException e) {
                throw new DataAccessResourceFailureException(
                        "Gateway '" + context.gateway() + "' could not tell which database it is connected to.", e);
            } finally {
                lease.release();
            }
        }
        return known;
    }

    /** Opens a session, which the caller closes. */
    public Session session() {
        // Translating an error needs the dialect, and detecting it then would need a second connection.
        Dialect known = dialect();
        return session(known, connections.acquire(context.gateway()));
    }

    private Session session(Dialect known, Connections.Lease lease) {
        if (known instanceof ConnectionSetup setup) {
            try {
                setup.setUp(lease.connection());
            } catch (SQLException e) {
                lease.release();
                throw translator.task(e, "Setting up a connection");
            }
        }
        return new Session(this, lease);
    }

    /**
     * Opens a session on a replica if one can serve, and otherwise as {@link #session()} does.
     *
     * @param checked whether to make sure that the replica answers
     */
    Session replicaSession(boolean checked) {
        Dialect known = dialect();
        Connections.Lease lease = connections.replica(checked);
        return lease == null ? session() : session(known, lease);
    }

    /** Moves to disk the rest of each of this thread's streams that would hold up its write, or see it. */
    public void beforeWrite() {
        if (!blockingCursors.isEmpty()) {
            blockingCursors.forEach(Cursor::spillIfOwned);
        }
    }

    public String gateway() {
        return context.gateway();
    }

    public Translator translator() {
        return translator;
    }

    public Connections connections() {
        return connections;
    }

    StoreContext context() {
        return context;
    }

    BulkThresholds thresholds() {
        return thresholds;
    }

    int fetchSize() {
        return fetchSize;
    }

    Set<Cursor<?>> blockingCursors() {
        return blockingCursors;
    }
}
