package dev.rom.tck.internal.suite;

import dev.rom.core.Configuration;
import dev.rom.core.Container;
import dev.rom.core.Plugin;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.spi.Capability;
import dev.rom.core.spi.StatementEvent;
import dev.rom.core.spi.StatementListener;
import dev.rom.tck.harness.Adapter;
import dev.rom.tck.harness.Backend;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;

/** One part of the suite, with a store and a container of its own that all its cases share. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class Suite {
    private final Adapter adapter;
    private final List<StatementEvent> sent = new CopyOnWriteArrayList<>();
    private volatile boolean recording;
    private @Nullable Backend backend;
    private @Nullable Container container;

    Suite(Adapter adapter) {
        this.adapter = adapter;
    }

    /** Returns the tables in portable SQL. */
    abstract List<String> tables();

    /** Registers the relations, parents first. They declare every attribute, for stores that infer nothing. */
    abstract void configure(Configuration config);

    /** Writes the rows that all cases share. A part whose cases write calls {@link #clear()} before each instead. */
    void seed() {}

    @BeforeAll
    final void start() {
        backend = adapter.open(tables());
        container = container(this::configure);
        backend.prepare(container);
        seed();
    }

    @AfterAll
    final void stop() {
        if (container != null) {
            container.close();
        }
        if (backend != null) {
            backend.close();
        }
    }

    /** Builds a further container on the same store. The caller closes it. */
    final Container container(Consumer<Configuration> configure) {
        return Rom.container(config -> configure.accept(
                config.gateway(Rom.DEFAULT_GATEWAY, backend().gateway()).listener(statement -> {
                    if (recording) {
                        sent.add(statement);
                    }
                    return StatementListener.Completion.NONE;
                })));
    }

    final Backend backend() {
        return Objects.requireNonNull(backend);
    }

    final Container rom() {
        return Objects.requireNonNull(container);
    }

    final <R extends Relation<R>> R relation(Class<R> type) {
        return rom().relation(type);
    }

    final boolean supports(Capability capability) {
        return rom().relations().get(0).supports(capability);
    }

    /** Skips the case unless the adapter declares all of these. */
    final void requires(Capability... capabilities) {
        for (Capability capability : capabilities) {
            Assumptions.assumeTrue(supports(capability), () -> "needs " + capability);
        }
    }

    /** Returns the statements that some work sends. */
    final List<StatementEvent> statements(Runnable work) {
        sent.clear();
        recording = true;
        try {
            work.run();
        } finally {
            recording = false;
        }
        return List.copyOf(sent);
    }

    /** Deletes all rows, children first. Generated keys go on counting. */
    final void clear() {
        List<Relation<?>> relations = rom().relations();
        for (int i = relations.size() - 1; i >= 0; i--) {
            relations.get(i).without(Plugin.class).everyRow().delete();
        }
    }

    /** Returns a row of alternating names and values, which may be null. */
    static Map<String, @Nullable Object> row(@Nullable Object... namesAndValues) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            row.put(String.valueOf(namesAndValues[i]), namesAndValues[i + 1]);
        }
        return row;
    }

    /** Inserts rows that are given as one run of values for comma-separated attributes. */
    static void insert(Relation<?> relation, String attributes, @Nullable Object... values) {
        String[] names = attributes.split(", ", -1);
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            if (i % names.length == 0) {
                rows.add(new LinkedHashMap<>());
            }
            rows.get(rows.size() - 1).put(names[i % names.length], values[i]);
        }
        relation.insertAll(rows);
    }
}
