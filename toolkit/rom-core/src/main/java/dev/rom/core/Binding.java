package dev.rom.core;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.query.Body;
import dev.rom.core.internal.query.Catalog;
import dev.rom.core.internal.query.Model;
import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Nodes;
import dev.rom.core.internal.query.Qualifier;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.setup.Links;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Store;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A relation class in one container. */
final class Binding implements Model {
    private final Schema schema;
    private final Store store;
    private final Catalog catalog;
    private final Links links;
    private final List<Plugin> plugins;
    private final Supplier<Container> container;
    private final Relation<?> relation;
    private volatile boolean closed;

    Binding(
            Relation<?> prototype,
            Schema schema,
            Store store,
            Catalog catalog,
            Links links,
            List<Plugin> plugins,
            Supplier<Container> container) {
        this.schema = schema;
        this.store = store;
        this.catalog = catalog;
        this.links = links;
        this.plugins = plugins;
        this.container = container;
        this.relation = prototype.view(Query.of(this, new Qualifier(prototype.getClass(), ""), Body.Stored.DATASET));
    }

    Relation<?> relation() {
        return relation;
    }

    Container container() {
        return container.get();
    }

    void close() {
        closed = true;
    }

    /** Returns the plugins that a view has not lifted. */
    List<Plugin> plugins(Query query) {
        if (closed) {
            throw new UsageException("The container of " + describe() + " is closed.");
        }
        if (plugins.isEmpty() || query.lifted().isEmpty()) {
            return plugins;
        }
        return plugins.stream()
                .filter(plugin -> query.lifted().stream().noneMatch(kind -> lifts(kind, plugin)))
                .toList();
    }

    Relation<?> targetRelation(Link link) {
        return viewed(
                relation.declarations.options.get(link.name()), ((Binding) catalog.model(link.target())).relation);
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Store store() {
        return store;
    }

    @Override
    public Catalog catalog() {
        return catalog;
    }

    @Override
    public Query all() {
        return relation.query();
    }

    @Override
    public Map<String, Link> links() {
        return links.settled();
    }

    @Override
    public Link link(String name) {
        return links.get(name, this::describe);
    }

    @Override
    public Query target(Link link) {
        return targetRelation(link).query();
    }

    @Override
    public @Nullable BiFunction<Query, List<Object>, Query> loader(Link link) {
        return loader(relation.declarations.options.get(link.name()), link);
    }

    @Override
    public @Nullable Node scope(Query query) {
        List<Plugin> active = plugins(query);
        Node scope = null;
        for (int i = 0; i < active.size(); i++) {
            Condition condition = active.get(i).scope(relation);
            scope = condition.isAbsent() ? scope : Nodes.and(scope, condition.node);
        }
        return scope;
    }

    @Override
    public boolean hasPlugins() {
        return !plugins.isEmpty();
    }

    @Override
    public void admitNative(Query query, String statement) {
        plugins(query).forEach(plugin -> plugin.admitNative(relation, statement));
    }

    @Override
    public void admitFragment(Query query, List<String> text) {
        List<Plugin> active = plugins(query);
        for (int i = 0; i < active.size(); i++) {
            if (active.get(i) instanceof Guard guard) {
                guard.admitFragment(schema, String.join(" ? ", text));
            }
        }
    }

    /** Only ROM itself can name {@code Object}, which it does where no scope has a say. */
    private static boolean lifts(Class<?> kind, Plugin plugin) {
        return plugin instanceof Guard ? kind == plugin.getClass() || kind == Object.class : kind.isInstance(plugin);
    }

    @SuppressWarnings("unchecked") // the options were declared with the class that the link leads to
    private static <T extends Relation<T>> Relation<?> viewed(
            @Nullable AssociationOptions<T> options, Relation<?> target) {
        return options == null || options.view == null ? target : options.view.apply((T) target);
    }

    @SuppressWarnings("unchecked")
    private <T extends Relation<T>> @Nullable BiFunction<Query, List<Object>, Query> loader(
            @Nullable AssociationOptions<T> options, Link link) {
        BiFunction<T, List<Object>, T> loader = options == null ? null : options.loader;
        if (loader == null) {
            return null;
        }
        T target = (T) ((Binding) catalog.model(link.target())).relation;
        return (query, keys) -> loader.apply(target.view(query), keys).query();
    }
}
