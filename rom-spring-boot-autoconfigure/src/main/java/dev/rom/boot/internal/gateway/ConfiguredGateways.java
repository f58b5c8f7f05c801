package dev.rom.boot.internal.gateway;

import dev.rom.boot.GatewayKind;
import dev.rom.boot.GatewayProperties;
import dev.rom.core.Rom;
import dev.rom.core.error.SetupException;
import dev.rom.core.internal.naming.Suggestions;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.convert.ConverterNotFoundException;
import org.springframework.core.env.Environment;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.util.ClassUtils;

/** The checked settings under {@code rom.gateways}, each with the kind that will build its gateway. */
public final class ConfiguredGateways {
    public static final String SQL = "sql";

    private final Environment environment;
    private final @Nullable ClassLoader loader;
    private final Map<String, GatewayKind> kinds = new TreeMap<>();
    private final Map<String, GatewayProperties> properties;
    private final Map<String, GatewayKind> kindOfGateway = new LinkedHashMap<>();

    /** Fails with everything that is wrong with the settings. */
    public ConfiguredGateways(Environment environment, @Nullable ClassLoader loader) {
        this.environment = environment;
        this.loader = loader;
        SpringFactoriesLoader.forDefaultResourceLocation(loader)
                .load(GatewayKind.class)
                .forEach(kind -> kinds.putIfAbsent(kind.adapter(), kind));
        List<ConfigurationPropertyName> keys = Keys.given(environment);
        Set<String> problems = new LinkedHashSet<>();
        keys.forEach(key -> Keys.problem(key).ifPresent(problems::add));
        try {
            properties = Binder.get(environment)
                    .bind("rom.gateways", Bindable.mapOf(String.class, GatewayProperties.class), new Respellings(keys))
                    .orElseGet(Map::of);
        } catch (BindException unbound) {
            if (unbound.getCause() instanceof ConverterNotFoundException) {
                problems.add("The property '" + unbound.getName() + "' has a single value, but takes keys of its own,"
                        + " as in 'rom.gateways.default.url' and 'rom.gateways.default.replicas[0].url'.");
            }
            // A misspelt key in a list's element fails the binding, and is better told with its suggestion.
            throw problems.isEmpty() ? unbound : new SetupException(List.copyOf(problems));
        }
        Map<String, String> byBean = new HashMap<>();
        properties.forEach((name, settings) -> {
            choose(name, settings, problems).ifPresent(kind -> {
                kindOfGateway.put(name, kind);
                check(name, kind, problems);
            });
            String other = byBean.put(BeanNames.gateway(name), name);
            if (other != null) {
                problems.add("The gateways '" + other + "' and '" + name + "' differ only in spelling. Rename one.");
            }
        });
        if (!problems.isEmpty()) {
            throw new SetupException(List.copyOf(problems));
        }
    }

    /** Returns the names under {@code rom.gateways}. */
    public Set<String> names() {
        return properties.keySet();
    }

    /** Returns a gateway's properties; for a default gateway that is left out, none are set. */
    public GatewayProperties properties(String name) {
        GatewayProperties given = properties.get(name);
        return given != null ? given : new GatewayProperties();
    }

    public GatewayKind kind(String name) {
        return Objects.requireNonNull(kindOfGateway.getOrDefault(name, kinds.get(SQL)));
    }

    /** Returns the kinds whose gateways have transactions. */
    List<GatewayKind> transactionalKinds() {
        return kinds.values().stream().filter(GatewayKind::transactional).toList();
    }

    public boolean isSql(String name) {
        return kind(name).adapter().equals(SQL);
    }

    public Optional<GatewayKind> kindOfAdapter(String adapter) {
        return Optional.ofNullable(kinds.get(adapter));
    }

    public boolean isDefaultOfKind(String name) {
        if (name.equals(Rom.DEFAULT_GATEWAY)) {
            return true;
        }
        List<String> alike =
                names().stream().filter(other -> kind(other).equals(kind(name))).toList();
        return !isSql(name) && !alike.contains(Rom.DEFAULT_GATEWAY) && alike.indexOf(name) == 0;
    }

    /** Returns the name of the gateway that a bean is: that of the bean, without "Gateway" at its end. */
    public String nameOfBean(String bean) {
        return names().stream()
                .filter(name -> BeanNames.gateway(name).equals(bean))
                .findFirst()
                .orElseGet(
                        () -> bean.equals("gateway") ? Rom.DEFAULT_GATEWAY : bean.replaceFirst("(?<=.)Gateway$", ""));
    }

    /** Binds what is under one of a gateway's keys onto an object, and tells whether anything is set there. */
    public boolean bind(String name, String key, Object target) {
        return Binder.get(environment)
                .bind(path(name, key), Bindable.ofInstance(target))
                .isBound();
    }

    public Environment environment() {
        return environment;
    }

    public @Nullable ClassLoader classLoader() {
        return loader;
    }

    private static ConfigurationPropertyName path(String name, String key) {
        return ConfigurationPropertyName.adapt("rom.gateways." + name + "." + key, '.');
    }

    private Optional<GatewayKind> choose(String name, GatewayProperties settings, Set<String> problems) {
        String adapter = settings.getAdapter();
        String url = settings.getUrl();
        if (adapter != null) {
            Optional<GatewayKind> named = kindOfAdapter(adapter.toLowerCase(Locale.ROOT));
            if (named.isEmpty()) {
                problems.add("Gateway '" + name + "' names the unknown adapter '" + adapter + "'."
                        + Suggestions.among(adapter, "Adapters", kinds.keySet()));
            }
            return named;
        }
        // A placeholder may get its value later: from a test's container, or when an AOT build is run.
        if (url == null || url.startsWith("${")) {
            return kindOfAdapter(SQL);
        }
        Optional<GatewayKind> told = kinds.values().stream()
                .filter(kind -> kind.urlPrefixes().stream().anyMatch(url::startsWith))
                .findFirst();
        if (told.isEmpty()) {
            problems.add("The URL of gateway '" + name + "' does not tell its adapter. Set 'rom.gateways." + name
                    + ".adapter', or begin the URL with one of: "
                    + kinds.values().stream()
                            .flatMap(kind -> kind.urlPrefixes().stream())
                            .collect(Collectors.joining(" "))
                    + "." + Suggestions.list("Adapters", kinds.keySet()));
        }
        return told;
    }

    private void check(String name, GatewayKind kind, Set<String> problems) {
        kind.requirements().forEach((type, dependency) -> {
            if (!ClassUtils.isPresent(type, loader)) {
                problems.add("Gateway '" + name + "' needs the " + kind.adapter() + " adapter, which is not on the"
                        + " class path. Add the dependency " + dependency + ".");
            }
        });
        List<ConfigurationPropertyName> keys = Keys.givenDownTo(environment, path(name, "adapter"));
        for (String key : Keys.propertiesOf(GatewayProperties.class).keySet()) {
            ConfigurationPropertyName path = path(name, key);
            if (!key.equals("adapter")
                    && !kind.keys().contains(key)
                    && keys.stream().anyMatch(given -> path.equals(given) || path.isAncestorOf(given))) {
                problems.add("Gateway '" + name + "' sets '" + key + "', which the " + kind.adapter()
                        + " adapter does not have." + Suggestions.list("Its keys", new TreeSet<>(kind.keys())));
            }
        }
    }
}
