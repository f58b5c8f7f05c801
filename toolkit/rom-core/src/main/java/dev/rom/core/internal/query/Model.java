package dev.rom.core.internal.query;

import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Store;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** All that a container knows of one relation. */
public interface Model extends Origin {
    /** Returns the relation's schema. */
    Schema schema();

    /** Returns the store of the relation's gateway. */
    Store store();

    /** Returns what the container's relations share. */
    Catalog catalog();

    /** Returns the query of all rows. */
    Query all();

    /** Returns the associations by name. */
    Map<String, Link> links();

    /** Returns an association, or says why there is none. */
    Link link(String name);

    /** Returns the target of an association under its default view. */
    Query target(Link link);

    /** Returns what an association loads by instead of a list of keys, if anything. */
    @Nullable
    BiFunction<Query, List<Object>, Query> loader(Link link);

    /** Returns what the plugins restrict the relation to at this moment, if anything. */
    @Nullable
    Node scope(Query query);

    /** Tells whether the relation has any plugin, and so may have a scope. */
    boolean hasPlugins();

    /** Lets the plugins refuse a statement in the store's own language. */
    void admitNative(Query query, String statement);

    /** Throws if a plugin that the query has not lifted refuses a fragment of native text. */
    void admitFragment(Query query, List<String> text);

    @Override
    default Model model() {
        return this;
    }

    /** Returns how messages name the relation. */
    default String describe() {
        return "relation '" + schema().relation() + "' (gateway '" + schema().gateway() + "')";
    }
}
