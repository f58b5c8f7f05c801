package dev.rom.core.internal.resolve;

import dev.rom.core.error.ConversionException;
import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.internal.type.MappedType;
import dev.rom.core.schema.StoredType;
import dev.rom.core.schema.ValueType;
import dev.rom.core.spi.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes the values of a call the stored values that its plan binds. */
public final class Slots {
    private final List<Conversion> conversions = new ArrayList<>();

    private record Conversion(int index, UnaryOperator<Object> convert, String place) {}

    /** Returns the arguments for the adapter. A value that the plan does not use is left out. */
    public @Nullable Object[] convert(@Nullable Object[] values) {
        @Nullable Object[] arguments = new Object[values.length];
        for (int i = 0; i < conversions.size(); i++) {
            Conversion conversion = conversions.get(i);
            Object value = values[conversion.index];
            try {
                arguments[conversion.index] = value == null ? null : conversion.convert.apply(value);
            } catch (ConversionException unfit) {
                throw ConversionException.ofInput(
                        "Cannot use a value for " + conversion.place + ": " + unfit.getMessage() + ".",
                        unfit.getCause());
            }
        }
        return arguments;
    }

    Term single(Node.Slot slot, ValueType type, boolean compared, String place) {
        conversions.add(new Conversion(slot.index(), conversion(slot, type, compared), place));
        return new Term.Parameter(slot.index(), type.stored());
    }

    Term list(Node.Slot slot, List<ValueType> types, String place) {
        List<UnaryOperator<Object>> each =
                types.stream().map(type -> conversion(slot, type, true)).toList();
        List<StoredType> stored = types.stream().map(ValueType::stored).toList();
        conversions.add(new Conversion(slot.index(), values -> elements((List<?>) values, each, stored), place));
        return new Term.Parameters(slot.index(), stored);
    }

    /** A number too great for its column equals nothing in it, so it leaves the list rather than fail the query. */
    private static List<Object> elements(List<?> values, List<UnaryOperator<Object>> each, List<StoredType> types) {
        List<Object> converted = new ArrayList<>(values.size());
        for (Object value : values) {
            Object element = each.size() == 1
                    ? narrow(each.get(0).apply(value), types.get(0))
                    : tuple((Object[]) value, each, types);
            if (element != null) {
                converted.add(element);
            }
        }
        return converted;
    }

    private static @Nullable Object tuple(Object[] parts, List<UnaryOperator<Object>> each, List<StoredType> types) {
        Object[] tuple = new Object[parts.length];
        for (int i = 0; i < parts.length; i++) {
            Object part = narrow(each.get(i).apply(parts[i]), types.get(i));
            if (part == null) {
                return null;
            }
            tuple[i] = part;
        }
        return tuple;
    }

    private static @Nullable Object narrow(Object value, StoredType type) {
        return value instanceof Long ? Conversions.key(value, type.javaType()) : value;
    }

    /** Whole numbers are compared as longs, so that a key beyond the column's range is simply not found. */
    private static UnaryOperator<Object> conversion(Node.Slot slot, ValueType type, boolean compared) {
        Class<?> stored = type.stored().javaType();
        boolean widened = compared && Conversions.isWhole(stored) && stored != BigInteger.class;
        if (slot.typing() == Node.Typing.STORED) {
            return value -> Conversions.convert(value, widened ? Long.class : stored);
        }
        if (!widened) {
            return value -> Objects.requireNonNull(type.toStored(value));
        }
        boolean plain = Conversions.isNumber(type.javaType()) && !((MappedType) type).converted();
        return value -> Conversions.convert(
                plain && value instanceof Number ? value : Objects.requireNonNull(type.toStored(value)), Long.class);
    }
}
