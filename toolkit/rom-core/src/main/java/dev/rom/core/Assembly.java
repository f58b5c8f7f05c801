package dev.rom.core;

import dev.rom.core.error.SetupException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.internal.plan.ReadPlan;
import dev.rom.core.internal.query.Catalog;
import dev.rom.core.internal.query.PlanCache;
import dev.rom.core.internal.setup.ContainerContext;
import dev.rom.core.internal.setup.DeclaredSchema;
import dev.rom.core.internal.setup.LinkResolver;
import dev.rom.core.internal.setup.SchemaBuilder;
import dev.rom.core.internal.type.Types;
import dev.rom.core.internal.write.AppliedPlugins;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Store;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** Builds one container from its settings, and gathers all that is wrong on the way. */
final class Assembly {
    private final Settings settings;
    private final Registry registry;
    private final Map<String, Store> stores = new LinkedHashMap<>();
    private final AtomicReference<Container> built = new AtomicReference<>();
    private final Supplier<Container> self = selfOf(built);

    /** What does not match a store, and so may be let through. */
    private final List<String> mismatches = new ArrayList<>();

    Assembly(Settings settings) {
        this.settings = settings;
        this.registry = new Registry(settings.deferred);
    }

    Container container() {
        try {
            List<Object> components = new Components(settings, self).all();
            Map<Relation<?>, DeclaredSchema> declared = declare(components);
            JsonMapper json = settings.json != null
                    ? settings.json
                    : JsonMapper.builder()
                            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                            .build();
            boolean verifies = settings.verification != Verification.OFF;
            Set<String> names =
                    declared.values().stream().map(DeclaredSchema::name).collect(Collectors.toUnmodifiableSet());
            settings.gateways.forEach((name, gateway) -> stores.put(
                    name,
                    gateway.open(new ContainerContext(
                            name, json, settings.exposeValues, verifies, List.copyOf(settings.listeners), names))));
            bind(declared, new Types(settings.converters, json));
            Container container = new Container(registry, settings, List.copyOf(stores.values()), json);
            container.collaborator(AppliedPlugins.class, this::appliedPlugins);
            built.set(container);
            register(components);
            startStores();
            if (verifies) {
                verify(components);
            }
            return container;
        } catch (RuntimeException | Error failure) {
            closeAll(stores.values(), failure);
            throw failure;
        }
    }

    /** Closes every store, even if one fails. Failures go with the given one, or else the first is thrown. */
    static void closeAll(Collection<Store> stores, @Nullable Throwable pending) {
        RuntimeException first = null;
        for (Store store : stores) {
            try {
                store.close();
            } catch (RuntimeException failure) {
                Throwable main = pending != null ? pending : first;
                if (main == null) {
                    first = failure;
                } else {
                    main.addSuppressed(failure);
                }
            }
        }
        if (first != null) {
            throw first;
        }
    }

    private static Supplier<Container> selfOf(AtomicReference<Container> built) {
        return () -> {
            Container container = built.get();
            if (container == null) {
                throw new UsageException(
                        "A relation was used while its container was being built. A constructor may keep a relation, but not query it.");
            }
            return container;
        };
    }

    private Map<Relation<?>, DeclaredSchema> declare(List<Object> components) {
        Map<Relation<?>, DeclaredSchema> declared = new LinkedHashMap<>();
        Map<String, Class<?>> names = new LinkedHashMap<>();
        List<String> problems = new ArrayList<>();
        for (Object component : components) {
            if (component instanceof Relation<?> relation) {
                DeclaredSchema schema = declaration(relation);
                declared.put(relation, schema);
                Class<?> other = names.putIfAbsent(schema.name(), relation.getClass());
                if (other != null) {
                    problems.add("Relation '" + schema.name() + "' is registered twice, by " + other.getName() + " and "
                            + relation.getClass().getName() + ". Give one a @Dataset(name = ...)."
                            + Suggestions.list("Relations", names.keySet()));
                }
                Class<?> views = viewClass(relation.getClass());
                if (!views.isInstance(relation)) {
                    problems.add(
                            "Class " + relation.getClass().getName() + " has " + views.getSimpleName()
                                    + " as its type argument, but its views are copies of itself. Give it its own class there.");
                }
                if (!settings.gateways.containsKey(schema.gateway())) {
                    problems.add("Relation '" + schema.name() + "' names the unknown gateway '" + schema.gateway()
                            + "'." + Suggestions.among(schema.gateway(), "Gateways", settings.gateways.keySet()));
                }
            }
        }
        if (!problems.isEmpty()) {
            throw new SetupException(problems);
        }
        return declared;
    }

    /** Returns what a class says that its views are, or {@code Object} if it leaves that open. */
    private static Class<?> viewClass(Class<?> type) {
        for (Class<?> own = type; own != Relation.class; own = own.getSuperclass()) {
            if (own.getGenericSuperclass() instanceof ParameterizedType parent
                    && parent.getActualTypeArguments().length == 1
                    && parent.getActualTypeArguments()[0] instanceof Class<?> argument
                    && isSelfType(own.getSuperclass())) {
                return argument;
            }
        }
        return Object.class;
    }

    /** Tells whether a class passes its one type parameter on to {@link Relation}. */
    private static boolean isSelfType(Class<?> type) {
        return type == Relation.class
                || (type.getGenericSuperclass() instanceof ParameterizedType parent
                        && Arrays.equals(parent.getActualTypeArguments(), type.getTypeParameters())
                        && isSelfType(type.getSuperclass()));
    }

    private DeclaredSchema declaration(Relation<?> relation) {
        Class<?> type = relation.getClass();
        Optional<Dataset> dataset = Optional.ofNullable(type.getAnnotation(Dataset.class));
        Class<?> named = type.isAnonymousClass() ? type.getSuperclass() : type;
        String name = dataset.map(Dataset::name)
                .filter(given -> !given.isEmpty())
                .orElse(Names.snakeCase(named.getSimpleName()));
        String stored = settings.datasets.getOrDefault(
                type,
                dataset.map(Dataset::value).filter(given -> !given.isEmpty()).orElse(name));
        return new DeclaredSchema(
                type,
                name,
                settings.placements.getOrDefault(
                        type, dataset.map(Dataset::gateway).orElse(Rom.DEFAULT_GATEWAY)),
                new DatasetName(dataset.map(Dataset::schema).orElse(""), stored),
                dataset.map(Dataset::infer).orElse(true),
                List.copyOf(relation.declarations.attributes),
                List.copyOf(relation.declarations.associations),
                List.copyOf(relation.declarations.extras));
    }

    private void bind(Map<Relation<?>, DeclaredSchema> declared, Types types) {
        Map<DeclaredSchema, Schema> schemas = new SchemaBuilder(types, mismatches).build(declared.values(), stores);
        LinkResolver links = new LinkResolver(schemas, mismatches);
        Catalog catalog = new Catalog(
                types,
                new PlanCache(settings.limits.cachedPlans()),
                registry::binding,
                Struct.class,
                Struct::new,
                settings.limits.maxDepth());
        declared.forEach((relation, declaration) -> {
            Schema schema = Objects.requireNonNull(schemas.get(declaration));
            List<Plugin> plugins = Stream.concat(
                            relation.plugins().stream(),
                            settings.plugins.stream().filter(plugin -> plugin.appliesTo(schema)))
                    .sorted(Comparator.comparing(Guard.class::isInstance))
                    .toList();
            Store store = Objects.requireNonNull(stores.get(declaration.gateway()));
            registry.add(new Binding(relation, schema, store, catalog, links.resolve(declaration), plugins, self));
        });
    }

    private AppliedPlugins appliedPlugins() {
        return new AppliedPlugins(registry.bindings().stream()
                .collect(Collectors.toUnmodifiableMap(
                        binding -> binding.schema().relation(), binding -> binding.plugins(binding.all()))));
    }

    private void register(List<Object> components) {
        try {
            settings.mappers.forEach(
                    named -> registry.add(registry.binding(named.relation()), named.name(), named.mapper()));
            components.forEach(registry::addComponent);
        } catch (UsageException wrong) {
            throw new SetupException(String.valueOf(wrong.getMessage()), null);
        }
    }

    private void startStores() {
        stores.forEach((gateway, store) -> mismatches.addAll(store.start(registry.bindings().stream()
                .map(Binding::schema)
                .filter(schema -> schema.gateway().equals(gateway))
                .toList())));
    }

    private void verify(List<Object> components) {
        for (Binding binding : registry.bindings()) {
            for (Plugin plugin : binding.plugins(binding.all())) {
                attempt(() -> plugin.verify(binding.relation()));
            }
        }
        List<Settings.Check> checks = new ArrayList<>(settings.checks);
        for (Object component : components) {
            if (component instanceof Command command) {
                Class<?> relation = command.relation().getClass();
                command.resultType().ifPresent(type -> checks.add(new Settings.Check(relation, type)));
                Relation<?> bound = registry.binding(relation).relation();
                command.plugins().forEach(plugin -> attempt(() -> plugin.verify(bound)));
            }
            if (component instanceof RomRepository<?, ?> repository) {
                checks.add(new Settings.Check(repository.root().getClass(), repository.recordType()));
            }
        }
        checks.forEach(check ->
                attempt(() -> mismatches.addAll(ReadPlan.problems(registry.binding(check.relation()), check.type()))));
        List<String> problems = mismatches.stream().distinct().toList();
        if (!problems.isEmpty() && settings.verification == Verification.FAIL) {
            throw new SetupException(problems);
        }
        problems.forEach(LogFactory.getLog(Container.class)::warn);
    }

    private void attempt(Runnable check) {
        try {
            check.run();
        } catch (DataAccessException wrong) {
            mismatches.add(String.valueOf(wrong.getMessage()));
        }
    }
}
