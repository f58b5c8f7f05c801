package dev.rom.test.factory;

import dev.rom.core.Attribute;
import dev.rom.core.Struct;
import dev.rom.core.error.UsageException;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** A row that is being made, as a {@linkplain Factory#derive derived value} sees it. Each value is made once. */
public interface Draft {
    /**
     * Returns the value of an attribute, or the {@code Struct} of a parent.
     *
     * @throws UsageException if values depend on each other, or if only the store will know this one
     */
    @Nullable
    Object get(String name);

    /** As {@link #get(String)}, as a class that the value converts to without loss. */
    default <V> @Nullable V get(String name, Class<V> type) {
        return Struct.of(Collections.singletonMap(name, get(name))).get(name, type);
    }

    /** As {@link #get(String)}, as the attribute's type. */
    default <V> @Nullable V get(Attribute<V> attribute) {
        return get(attribute.name(), attribute.type());
    }
}
