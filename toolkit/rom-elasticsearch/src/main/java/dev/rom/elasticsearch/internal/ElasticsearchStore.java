package dev.rom.elasticsearch.internal;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.internal.document.RowShape;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One container's use of an Elasticsearch gateway. */
public final class ElasticsearchStore implements Store {
    private static final Set<Capability> CAPABILITIES = Set.of(
            Capability.AGGREGATE,
            Capability.GROUP,
            Capability.DISTINCT,
            Capability.UPSERT,
            Capability.UPDATE_EXPRESSION,
            Capability.UNINDEXED_QUERY);

    /** The least number of clauses that Elasticsearch allows in a query. */
    private static final int CLAUSES = 1_024;

    private final StoreContext context;
    private final SharedClient<Transport>.Lease transport;
    private final StoreSettings settings;
    private final KeySource keys = new KeySource();
    private final Map<Schema, Index> indexes = new ConcurrentHashMap<>();

    /** Takes over the lease. */
    public ElasticsearchStore(StoreContext context, SharedClient<Transport>.Lease transport, StoreSettings settings) {
        this.context = context;
        this.transport = transport;
        this.settings = settings;
    }

    @Override
    public Set<Capability> capabilities() {
        return CAPABILITIES;
    }

    @Override
    public List<String> start(List<Schema> schemas) {
        List<String> problems = new ArrayList<>();
        for (Schema schema : schemas) {
            try {
                RowShape shape = index(schema).documents.shape;
                schema.uniqueKeys().stream()
                        .skip(1)
                        .filter(key -> !settings.unenforcedKeys()
                                && !key.columns()
                                        .equals(schema.uniqueKeys().get(0).columns()))
                        .forEach(key -> problems.add("The unique key " + key.columns() + " of " + shape
                                + " cannot be enforced, since Elasticsearch lacks the capability UNIQUE_KEYS."
                                + " Make it the primary key, or leave out the declaration."));
            } catch (UnsupportedCapabilityException unfit) {
                problems.add(String.valueOf(unfit.getMessage()));
            }
        }
        return problems;
    }

    @Override
    public <T> PreparedRead<T> prepare(Select select, RowMapping<T> mapping) {
        Index index = index(select.schema());
        return GroupRead.serves(select)
                ? new GroupRead<>(context, index, select, mapping)
                : new RowRead<>(context, index, select, mapping);
    }

    @Override
    public <T> PreparedChange<T> prepare(Change change, RowMapping<T> mapping) {
        return new ElasticsearchChange<>(context, index(change.schema()), keys, change, mapping);
    }

    /** A list of composite keys takes a clause for each value; half of the clauses are left to the view. */
    @Override
    public int maxKeys(int width) {
        return width == 1 ? 50_000 : Math.max(1, CLAUSES / 2 / width);
    }

    /** Creates a relation's index if there is none, and tells whether it did. */
    public boolean createIndex(Schema schema) {
        return index(schema).create();
    }

    /** Deletes a relation's index, and tells whether there was one. */
    public boolean deleteIndex(Schema schema) {
        return index(schema).delete();
    }

    /** Refreshes a relation's index. */
    public void refresh(Schema schema) {
        index(schema).refresh();
    }

    @Override
    public void close() {
        transport.close();
    }

    private Index index(Schema schema) {
        return indexes.computeIfAbsent(
                schema, unseen -> new Index(schema, transport, settings, context.exposesValues()));
    }
}
