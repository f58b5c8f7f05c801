package dev.rom.core;

import dev.rom.core.internal.naming.Names;
import org.springframework.util.ClassUtils;

/** A command class: something that writes to one relation, and that the container knows by name. Thread-safe. */
public interface Command {
    /** Returns the relation that it is registered on. */
    Relation<?> relation();

    /** Returns the name to register it by. By default {@code CreateUser} is {@code create_user}. */
    default String name() {
        return Names.snakeCase(ClassUtils.getUserClass(this).getSimpleName());
    }
}
