package dev.rom.core;

import dev.rom.core.gateway.Gateway;
import dev.rom.core.schema.Converter;
import dev.rom.core.spi.StatementListener;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** What a {@link Configuration} has collected. */
final class Settings {
    record NamedMapper(Class<?> relation, String name, Mapper<?> mapper) {}

    record Check(Class<?> relation, Class<?> type) {}

    final Map<String, Gateway> gateways = new LinkedHashMap<>();
    final List<Class<?>> classes = new ArrayList<>();
    final List<Object> instances = new ArrayList<>();
    final List<Object> collaborators = new ArrayList<>();
    final List<NamedMapper> mappers = new ArrayList<>();
    final List<Check> checks = new ArrayList<>();
    final List<Plugin> plugins = new ArrayList<>();
    final List<StatementListener> listeners = new ArrayList<>();
    final Map<Class<?>, Converter<?, ?>> converters = new HashMap<>();
    final Map<Class<?>, String> datasets = new HashMap<>();
    final Map<Class<?>, String> placements = new HashMap<>();
    Supplier<List<Object>> deferred = List::of;
    Verification verification = Verification.FAIL;
    Limits limits = Limits.defaults();
    Clock clock = Clock.systemUTC();
    boolean exposeValues;

    @Nullable
    JsonMapper json;
}
