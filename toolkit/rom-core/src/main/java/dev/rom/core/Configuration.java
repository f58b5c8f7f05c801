package dev.rom.core;

import dev.rom.core.error.SetupException;
import dev.rom.core.error.UsageException;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.schema.Converter;
import dev.rom.core.spi.StatementListener;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** Collects what a container is made of. Valid only inside {@link Rom#container}. */
public final class Configuration {
    private @Nullable Settings settings = new Settings();

    Configuration() {}

    /** Adds a gateway under a name that is not taken yet. */
    public Configuration gateway(String name, Gateway gateway) {
        Map<String, Gateway> gateways = open().gateways;
        if (gateways.putIfAbsent(name, gateway) != null) {
            throw new SetupException(List.of(
                    "Gateway '" + name + "' is registered twice." + Suggestions.list("Gateways", gateways.keySet())));
        }
        return this;
    }

    /**
     * Adds relation, command, mapper and repository classes. Each is made once, by its only or its no-argument
     * constructor, which may take other registered things, the {@code Clock} and what {@link #provide} was given.
     */
    public Configuration register(Class<?>... classes) {
        open().classes.addAll(List.of(classes));
        return this;
    }

    /** Adds a relation, command, mapper or repository that is made already. A relation is copied. */
    public Configuration instance(Object component) {
        open().instances.add(component);
        return this;
    }

    /**
     * For dependency-injection frameworks: adds commands and mappers that are made after the container, and so may
     * query while they start. The supplier is asked at each look-up, and returns the same list while nothing changes.
     */
    public Configuration deferred(Supplier<List<Object>> components) {
        open().deferred = components;
        return this;
    }

    /** Offers an object to the constructors of registered classes, and a Jakarta {@code Validator} to changesets. */
    public Configuration provide(Object collaborator) {
        open().collaborators.add(collaborator);
        return this;
    }

    /** Adds a mapper under a name on a relation. */
    public <T> Configuration mapper(Class<? extends Relation<?>> relation, String name, Mapper<T> mapper) {
        open().mappers.add(new Settings.NamedMapper(relation, name, mapper));
        return this;
    }

    /** Converts a type wherever it occurs: in attributes, in records and as a value. */
    public Configuration converter(Converter<?, ?> converter) {
        if (open().converters.putIfAbsent(converter.javaType(), converter) != null) {
            throw new SetupException(List.of(
                    "There are two converters for " + converter.javaType().getName() + "."));
        }
        return this;
    }

    /** Adds a plugin to every relation that it {@linkplain Plugin#appliesTo applies to}, after the relation's own. */
    public Configuration plugin(Plugin plugin) {
        open().plugins.add(plugin);
        return this;
    }

    /** Tells a listener of every statement. */
    public Configuration listener(StatementListener listener) {
        open().listeners.add(listener);
        return this;
    }

    /** Puts a relation on another dataset than its class says. */
    public Configuration dataset(Class<? extends Relation<?>> relation, String dataset) {
        open().datasets.put(relation, dataset);
        return this;
    }

    /** Puts a relation on another gateway than its class says. */
    public Configuration place(Class<? extends Relation<?>> relation, String gateway) {
        open().placements.put(relation, gateway);
        return this;
    }

    /** Checks at start-up that a relation can be mapped to a type, as is done for each repository's record. */
    public Configuration check(Class<? extends Relation<?>> relation, Class<?> type) {
        open().checks.add(new Settings.Check(relation, type));
        return this;
    }

    /** Sets what happens when something does not match its store. By default the container does not start. */
    public Configuration verify(Verification verification) {
        open().verification = verification;
        return this;
    }

    /** Sets the limits. */
    public Configuration limits(Limits limits) {
        open().limits = limits;
        return this;
    }

    /** Sets the clock of timestamps. By default the system's, in UTC. */
    public Configuration clock(Clock clock) {
        open().clock = clock;
        return this;
    }

    /** Sets how JSON attributes are read and written. By default it is Jackson's own way, with exact decimals. */
    public Configuration json(JsonMapper json) {
        open().json = json;
        return this;
    }

    /** Lets bound values appear in statement events and error messages. Off by default, since they may be secret. */
    public Configuration exposeValues(boolean expose) {
        open().exposeValues = expose;
        return this;
    }

    Settings use() {
        Settings used = open();
        settings = null;
        return used;
    }

    private Settings open() {
        if (settings == null) {
            throw new UsageException("This configuration has been used up by its container, which cannot change.");
        }
        return settings;
    }
}
