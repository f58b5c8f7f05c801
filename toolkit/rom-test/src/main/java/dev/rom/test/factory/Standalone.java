package dev.rom.test.factory;

import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.core.Verification;
import dev.rom.core.memory.MemoryDataset;
import dev.rom.core.memory.MemoryGateway;
import java.util.List;

/** Builds an in-memory container from nothing but factories. */
final class Standalone {
    private Standalone() {}

    static Container container(List<Factory<?>> factories) {
        MemoryGateway.Builder gateway = MemoryGateway.builder();
        return Rom.container(config -> {
            for (Factory<?> factory : factories) {
                String dataset = factory.relation.getSimpleName();
                gateway.dataset(dataset, columns -> describe(factory, columns));
                config.dataset(factory.relation, dataset).place(factory.relation, Rom.DEFAULT_GATEWAY);
            }
            config.register(factories.stream()
                    .map(factory -> factory.relation)
                    .distinct()
                    .toArray(Class<?>[]::new));
            // Associations to relations that have no factory here are left out, rather than refused.
            config.gateway(Rom.DEFAULT_GATEWAY, gateway.build()).verify(Verification.OFF);
        });
    }

    private static void describe(Factory<?> factory, MemoryDataset dataset) {
        for (Rule rule : factory.rules) {
            if (!(rule instanceof Rule.Associated)
                    && !(rule instanceof Rule.Given given && given.value() instanceof Factory<?>)) {
                dataset.column(rule.name(), Object.class);
            }
        }
        if (factory.type.isRecord()) {
            dataset.columnsOf(factory.type.asSubclass(Record.class));
        }
    }
}
