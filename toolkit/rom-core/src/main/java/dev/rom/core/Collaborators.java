package dev.rom.core;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;

/** The objects that a container was given, and those that were made on demand in their place. */
final class Collaborators {
    private final List<Object> provided;
    private final Map<Class<?>, Object> made = new ConcurrentHashMap<>();

    Collaborators(List<Object> provided) {
        this.provided = List.copyOf(provided);
    }

    <C> C get(Class<C> type, Supplier<? extends C> fallback) {
        return type.cast(provided.stream().filter(type::isInstance).findFirst().orElseGet(() -> {
            Object known = made.get(type);
            return known != null ? known : make(type, fallback);
        }));
    }

    /** Not {@code computeIfAbsent}: a fallback may ask for another collaborator. */
    private synchronized Object make(Class<?> type, Supplier<?> fallback) {
        Object known = made.get(type);
        if (known == null) {
            known = fallback.get();
            made.put(type, known);
        }
        return known;
    }

    void close() {
        for (Object collaborator : made.values()) {
            if (collaborator instanceof AutoCloseable closeable) {
                try {
                    closeable.close();
                } catch (Exception failure) {
                    LogFactory.getLog(Container.class)
                            .warn("Cannot close a " + closeable.getClass().getName(), failure);
                }
            }
        }
    }
}
