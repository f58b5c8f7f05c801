package dev.rom.core.internal.resolve;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.query.Model;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.internal.type.MappedType;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.StoredType;
import dev.rom.core.schema.ValueType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Types the outputs of a union. Each has the first side's Java type, in a storage that holds both sides' values. */
final class Unions {
    private static final Set<Class<?>> INSTANTS = Set.of(Instant.class, OffsetDateTime.class);
    private static final List<Class<?>> WHOLE = List.of(Byte.class, Short.class, Integer.class, Long.class);

    private Unions() {}

    static List<Field> merged(Model root, List<Field> first, List<Field> second) {
        if (first.size() != second.size()) {
            throw new UsageException("Both sides of a union on " + root.describe()
                    + " must select as many attributes, but one has " + first + " and the other " + second + ".");
        }
        List<Field> fields = new ArrayList<>();
        for (int i = 0; i < first.size(); i++) {
            Field field = first.get(i);
            ValueType type = type(root, field, second.get(i));
            boolean nullable =
                    field.column().nullable() || second.get(i).column().nullable();
            Column column = new Column(field.name(), type.stored(), nullable, Column.Fill.COMPUTED, 0);
            fields.add(new Field(field.name(), column, type, List.of()));
        }
        return fields;
    }

    private static ValueType type(Model root, Field first, Field second) {
        MappedType one = (MappedType) first.type();
        MappedType other = (MappedType) second.type();
        Class<?> held = one.stored().javaType();
        Class<?> otherHeld = other.stored().javaType();
        if (held == Object.class || otherHeld == Object.class) {
            return one;
        }
        boolean converted = one.converted() || other.converted();
        if (!converted && Conversions.isNumber(one.javaType()) && Conversions.isNumber(other.javaType())) {
            return widened(root, one, other.stored());
        }
        boolean storedAlike = held == otherHeld
                || one.stored().name().equalsIgnoreCase(other.stored().name())
                || INSTANTS.containsAll(List.of(held, otherHeld))
                || WHOLE.containsAll(List.of(held, otherHeld));
        boolean agree =
                converted ? storedAlike && convertAlike(one, other) : storedAlike || one.javaType() == other.javaType();
        if (!agree) {
            throw new UsageException("A union on " + root.describe() + " cannot read " + describe(second) + " as "
                    + describe(first) + ". Outputs are matched by position. Make them alike with cast(...).");
        }
        return one;
    }

    /** A type of the user's own may wrap a plain value, as a typed key does a foreign key. Euros are no cents. */
    private static boolean convertAlike(MappedType one, MappedType other) {
        return one.converted() && other.converted()
                ? one.javaType() == other.javaType()
                : !Conversions.isBasic((one.converted() ? one : other).javaType());
    }

    private static ValueType widened(Model root, MappedType one, StoredType other) {
        Class<?> held = one.stored().javaType();
        Class<?> otherHeld = other.javaType();
        boolean whole = WHOLE.containsAll(List.of(held, otherHeld));
        // A decimal type may round to a scale of its own.
        boolean holds = whole
                ? WHOLE.indexOf(held) >= WHOLE.indexOf(otherHeld)
                : held == BigDecimal.class
                        ? one.stored().equals(other) || WHOLE.contains(otherHeld)
                        : held == otherHeld;
        Class<?> widest = whole
                ? Long.class
                : held == Double.class || held == Float.class || otherHeld == Double.class || otherHeld == Float.class
                        ? Double.class
                        : BigDecimal.class;
        return holds
                ? one
                : Objects.requireNonNull(root.catalog().types().declared(StoredType.of(widest), one.javaType(), null));
    }

    private static String describe(Field field) {
        MappedType type = (MappedType) field.type();
        return "'" + field.name() + "' (" + type.javaType().getSimpleName()
                + (type.converted() ? ", by a converter" : "") + ")";
    }
}
