package dev.rom.core;

import dev.rom.core.internal.naming.Names;
import java.util.List;
import java.util.Optional;
import org.springframework.util.ClassUtils;

/** A command class: something that writes to one relation, and that the container knows by name. Thread-safe. */
public interface Command {
    /** Returns the relation that it is registered on. */
    Relation<?> relation();

    /** Returns the plugins that take part in this command alone. The container checks them against the relation. */
    default List<Plugin> plugins() {
        return List.of();
    }

    /** Returns the type that it maps rows to, if the container is to check that against the relation. */
    default Optional<Class<?>> resultType() {
        return Optional.empty();
    }

    /** Returns the name to register it by. By default {@code CreateUser} is {@code create_user}. */
    default String name() {
        return Names.snakeCase(ClassUtils.getUserClass(this).getSimpleName());
    }
}
