package dev.rom.transform;

import java.lang.reflect.Type;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A constructor parameter or a property: its name, in both spellings, and its type. */
record Slot(String name, String snakeName, Type type) {

    Slot(String name, Type type) {
        this(name, Names.snakeCase(name), type);
    }

    /** The key that fills this slot: the exact name, else one that is the same in snake case. */
    @Nullable
    String keyIn(Map<String, @Nullable Object> row) {
        if (row.containsKey(name)) {
            return name;
        }
        if (row.containsKey(snakeName)) {
            return snakeName;
        }
        return row.keySet().stream()
                .filter(key -> Names.snakeCase(key).equals(snakeName))
                .findFirst()
                .orElse(null);
    }

    /** The flat keys that fill an embedded model, such as {@code address_city}, without their prefix. */
    Map<String, @Nullable Object> embeddedIn(Map<String, @Nullable Object> row) {
        String prefix = snakeName + "_";
        Row embedded = new Row();
        if (Models.isModel(Models.withoutOptional(type))) {
            row.forEach((key, value) -> {
                String snakeKey = Names.snakeCase(key);
                if (snakeKey.startsWith(prefix)) {
                    embedded.add(snakeKey.substring(prefix.length()), value);
                }
            });
        }
        return embedded.toMap();
    }

    boolean isIn(Map<String, @Nullable Object> row) {
        return keyIn(row) != null || !embeddedIn(row).isEmpty();
    }

    @Nullable
    Object read(Map<String, @Nullable Object> row, Models models, int depth) {
        String key = keyIn(row);
        if (key != null) {
            return Row.<@Nullable Object>at(key, () -> models.fit(row.get(key), type, depth));
        }
        Map<String, @Nullable Object> embedded = embeddedIn(row);
        if (embedded.isEmpty() && Models.raw(type) != Optional.class) {
            throw Row.missing(row, snakeName);
        }
        return Row.<@Nullable Object>at(
                snakeName, () -> models.fit(Row.isBlank(embedded) ? null : embedded, type, depth));
    }
}
