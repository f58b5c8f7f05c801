package dev.rom.core;

import dev.rom.core.error.UsageException;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.spi.Store;
import java.time.Clock;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import tools.jackson.databind.json.JsonMapper;

/**
 * The gateways, relations, commands, mappers and repositories of an application. Immutable and thread-safe. Each
 * look-up of something unknown is a {@link UsageException} that lists what exists.
 */
public final class Container implements AutoCloseable {
    private final Registry registry;
    private final Map<String, Gateway> gateways;
    private final List<Store> stores;
    private final Limits limits;
    private final Clock clock;
    private final JsonMapper json;
    private final Collaborators collaborators;
    private final AtomicBoolean closed = new AtomicBoolean();

    Container(Registry registry, Settings settings, List<Store> stores, JsonMapper json) {
        this.registry = registry;
        this.gateways = Collections.unmodifiableMap(new LinkedHashMap<>(settings.gateways));
        this.stores = List.copyOf(stores);
        this.limits = settings.limits;
        this.clock = settings.clock;
        this.json = json;
        this.collaborators = new Collaborators(settings.collaborators);
    }

    /** Returns the relation of a class. */
    public <R extends Relation<R>> R relation(Class<R> type) {
        return type.cast(binding(type).relation());
    }

    /** Returns the relation of a name. */
    public Relation<?> relation(String name) {
        return registry.binding(name).relation();
    }

    /** Returns all relations, in the order of registration. */
    public List<Relation<?>> relations() {
        return registry.bindings().stream().<Relation<?>>map(Binding::relation).toList();
    }

    /** Returns the command of a class. */
    public <C extends Command> C command(Class<C> type) {
        return registry.component(type, Command.class);
    }

    /** Returns the command of a name on a relation. */
    public Command command(Class<? extends Relation<?>> relation, String name) {
        return registry.command(binding(relation), name);
    }

    /** Returns the mapper of a class. */
    public <M extends Mapper<?>> M mapper(Class<M> type) {
        return registry.component(type, Mapper.class);
    }

    /** Returns the mapper of a name on a relation. */
    public Mapper<?> mapper(Class<? extends Relation<?>> relation, String name) {
        return mapper(binding(relation), name);
    }

    /** Returns a repository that was registered with the container. Under Spring Boot repositories are beans instead. */
    public <P extends RomRepository<?, ?>> P repository(Class<P> type) {
        return registry.component(type, RomRepository.class);
    }

    /** Returns the gateway of a name. */
    public Gateway gateway(String name) {
        Gateway gateway = gateways.get(name);
        if (gateway == null) {
            throw new UsageException("There is no gateway " + Suggestions.quote(name) + "."
                    + Suggestions.among(name, "Gateways", gateways.keySet()));
        }
        return gateway;
    }

    /** Returns the gateways by name. */
    public Map<String, Gateway> gateways() {
        return gateways;
    }

    /** Returns the limits. */
    public Limits limits() {
        return limits;
    }

    /** Returns the clock of timestamps. */
    public Clock clock() {
        return clock;
    }

    /** Returns what reads and writes JSON attributes. */
    public JsonMapper json() {
        return json;
    }

    /**
     * Returns the object of a type that {@link Configuration#provide} was given. If there is none, the fallback makes
     * one, once, which the container keeps and closes.
     */
    public <C> C collaborator(Class<C> type, Supplier<? extends C> fallback) {
        return collaborators.get(type, fallback);
    }

    /** Closes what the container opened, and no data source or client that it was given. Its relations stop working. */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            registry.bindings().forEach(Binding::close);
            try {
                Assembly.closeAll(stores, null);
            } finally {
                collaborators.close();
            }
        }
    }

    @Override
    public String toString() {
        return "Container[gateways=" + gateways.keySet() + ", relations=" + registry.relationNames() + "]";
    }

    Binding binding(Class<?> type) {
        return registry.binding(type);
    }

    Mapper<?> mapper(Binding relation, String name) {
        return registry.mapper(relation, name);
    }
}
