package dev.rom.core.internal.type;

import dev.rom.core.error.ConversionException;
import dev.rom.core.internal.naming.Names;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Stores an enum by name, or by the label of the column's own enumerated type that is another spelling of it. */
final class EnumLabels {
    private final Class<?> type;
    private final Map<String, Object> constants = new LinkedHashMap<>();
    private final Map<Object, String> labels = new HashMap<>();

    EnumLabels(Class<?> type, List<String> storedLabels) {
        this.type = type;
        for (Object constant : type.getEnumConstants()) {
            String name = ((Enum<?>) constant).name();
            String label = Names.find(storedLabels, Function.identity(), name).orElse(name);
            constants.put(label, constant);
            labels.put(constant, label);
        }
    }

    Object read(Object stored) {
        Object constant = constants.get(stored.toString());
        if (constant != null) {
            return constant;
        }
        return Names.find(
                        constants.entrySet(),
                        Map.Entry::getKey,
                        stored.toString().strip())
                .map(Map.Entry::getValue)
                .orElseThrow(() -> new ConversionException("the text is none of the constants of "
                        + type.getSimpleName() + " (" + String.join(", ", constants.keySet()) + ")"));
    }

    Object write(Object value) {
        String label = labels.get(value instanceof String ? read(value) : value);
        if (label == null) {
            throw Conversions.mismatch(value, type);
        }
        return label;
    }
}
