package dev.rom.core.internal.run;

import dev.rom.core.internal.type.Conversions;
import dev.rom.core.schema.Schema;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes stored keys comparable in Java as they are in a store. */
public final class Keys {
    private Keys() {}

    /** Returns a value with the equality and hash code of the key: one stored value, or an array of several. */
    public static Object normal(Object key) {
        if (key instanceof Long || key instanceof String || key instanceof Integer) {
            return key;
        } else if (key instanceof Object[] parts) {
            return Arrays.stream(parts).map(Keys::normal).toList();
        } else if (key instanceof BigDecimal decimal) {
            return decimal.stripTrailingZeros();
        } else if (key instanceof byte[] bytes) {
            return ByteBuffer.wrap(bytes);
        }
        return key instanceof OffsetDateTime moment ? moment.toInstant() : key;
    }

    /** Returns a key as values of other classes, or null if it has a null or can equal no such key. */
    static @Nullable Object as(@Nullable Object key, List<Class<?>> classes) {
        if (!(key instanceof Object[] parts)) {
            return key == null ? null : Conversions.key(key, classes.get(0));
        }
        Object[] converted = new Object[parts.length];
        for (int i = 0; i < parts.length; i++) {
            Object part = parts[i] == null ? null : Conversions.key(parts[i], classes.get(i));
            if (part == null) {
                return null;
            }
            converted[i] = part;
        }
        return converted;
    }

    /** Returns the key that stands at these positions of a row. */
    static @Nullable Object at(@Nullable Object[] row, List<Integer> cells) {
        if (cells.size() == 1) {
            return row[cells.get(0)];
        }
        @Nullable Object[] parts = new Object[cells.size()];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = row[cells.get(i)];
        }
        return parts;
    }

    static List<Class<?>> classes(Schema schema, List<String> names) {
        List<Class<?>> classes = new ArrayList<>(names.size());
        for (String name : names) {
            classes.add(schema.field(name).type().stored().javaType());
        }
        return classes;
    }
}
