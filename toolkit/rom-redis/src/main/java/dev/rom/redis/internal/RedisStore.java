package dev.rom.redis.internal;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.internal.document.Reported;
import dev.rom.core.internal.document.SharedClient;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Capability;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.PreparedChange;
import dev.rom.core.spi.PreparedRead;
import dev.rom.core.spi.RowMapping;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Store;
import dev.rom.core.spi.StoreContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One container's use of a Redis gateway. */
public final class RedisStore implements Store {
    private static final Set<Capability> CAPABILITIES = Set.of(
            Capability.COMPUTE,
            Capability.UPSERT,
            Capability.UPDATE_EXPRESSION,
            Capability.ATOMIC_BULK,
            Capability.UNIQUE_KEYS);

    private final StoreContext context;
    private final SharedClient<RedisLink>.Lease link;
    private final String namespace;
    private final Duration timeout;
    private final Map<Schema, Session> sessions = new ConcurrentHashMap<>();

    /** Takes over the lease. */
    public RedisStore(StoreContext context, SharedClient<RedisLink>.Lease link, String namespace, Duration timeout) {
        this.context = context;
        this.link = link;
        this.namespace = namespace;
        this.timeout = timeout;
    }

    @Override
    public Set<Capability> capabilities() {
        return CAPABILITIES;
    }

    @Override
    public List<String> start(List<Schema> schemas) {
        List<String> problems = new ArrayList<>();
        Map<String, Keyspace> byPrefix = new HashMap<>();
        for (Schema schema : schemas) {
            try {
                Keyspace keyspace = session(schema).keyspace();
                Keyspace other = byPrefix.putIfAbsent(keyspace.prefix, keyspace);
                if (other != null && !other.signature.equals(keyspace.signature)) {
                    problems.add(
                            "Dataset '" + schema.dataset() + "' is shared by " + other.shape + " and " + keyspace.shape
                                    + ", so they must declare the same keys and indexes: each write keeps all of them up to date.");
                } else if (other != null && !other.expiresLike(keyspace)) {
                    problems.add("Dataset '" + schema.dataset() + "' is shared by " + other.shape + " and "
                            + keyspace.shape + ", so they must declare the same expireAfter and expireAt: each write"
                            + " decides anew when its rows expire.");
                }
            } catch (UnsupportedCapabilityException unfit) {
                problems.add(String.valueOf(unfit.getMessage()));
            }
        }
        return problems;
    }

    @Override
    public <T> PreparedRead<T> prepare(Select select, RowMapping<T> mapping) {
        return new RedisRead<>(context, session(select.schema()), select, mapping);
    }

    @Override
    public <T> PreparedChange<T> prepare(Change change, RowMapping<T> mapping) {
        return new RedisChange<>(context, session(change.schema()), change, mapping);
    }

    /** Rebuilds a relation's indexes, and returns the number of its rows. */
    public long reindex(Schema schema) {
        Session session = session(schema);
        return new Reported(context, schema, "update", "reindex " + session.keyspace().prefix)
                .write(new Object[0], List.of(), new Rebuild(session)::run);
    }

    @Override
    public void close() {
        link.close();
    }

    private Session session(Schema schema) {
        return sessions.computeIfAbsent(schema, unseen -> new Session(link, new Keyspace(schema, namespace), timeout));
    }
}
