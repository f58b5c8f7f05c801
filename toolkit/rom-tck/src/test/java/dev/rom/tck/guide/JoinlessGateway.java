package dev.rom.tck.guide;

import dev.rom.core.gateway.Gateway;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Capability;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.PreparedChange;
import dev.rom.core.spi.PreparedRead;
import dev.rom.core.spi.RowMapping;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Store;
import dev.rom.core.spi.StoreContext;
import java.util.List;
import java.util.Set;

// example: adapter-gateway
record JoinlessGateway(Gateway inner) implements Gateway {
    @Override
    public String adapter() {
        return "joinless";
    }

    @Override
    public Store open(StoreContext context) {
        Store store = inner.open(context);
        return new Store() {
            @Override
            public Set<Capability> capabilities() {
                return Set.of(Capability.UNINDEXED_QUERY, Capability.UNIQUE_KEYS, Capability.ATOMIC_BULK);
            }

            @Override
            public List<String> start(List<Schema> schemas) {
                return store.start(schemas);
            }

            @Override
            public <T> PreparedRead<T> prepare(Select select, RowMapping<T> mapping) {
                return store.prepare(select, mapping);
            }

            @Override
            public <T> PreparedChange<T> prepare(Change change, RowMapping<T> mapping) {
                return store.prepare(change, mapping);
            }

            @Override
            public void close() {
                store.close();
            }
        };
    }
}
// end example
