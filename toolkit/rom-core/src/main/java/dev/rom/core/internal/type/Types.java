package dev.rom.core.internal.type;

import dev.rom.core.error.ConversionException;
import dev.rom.core.schema.Converter;
import dev.rom.core.schema.JsonText;
import dev.rom.core.schema.StoredType;
import dev.rom.core.schema.ValueType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One container's knowledge of types: its converters and its JSON mapper on top of {@link Conversions}. */
public final class Types {
    private static final int LONGEST_PATH = 300;

    private final Map<Class<?>, Converter<?, ?>> converters;
    private final JsonMapper json;

    /** Takes the container's converters by their Java type. */
    public Types(Map<Class<?>, Converter<?, ?>> converters, JsonMapper json) {
        this.converters = Map.copyOf(converters);
        this.json = json;
    }

    /** Tells whether the class stands for one value, rather than for a row. */
    public boolean isValue(Class<?> type) {
        return Conversions.isBasic(type)
                || type.isEnum()
                || converters.containsKey(type)
                || JsonNode.class.isAssignableFrom(type);
    }

    /** Returns the type of a column that nobody declared. */
    public MappedType inferred(StoredType stored) {
        if (stored.javaType() == JsonText.class) {
            return json(stored, JsonNode.class);
        }
        MappedType list = stored.elementType()
                .map(element -> list(stored, List.class, inferred(element)))
                .orElse(null);
        return list != null ? list : direct(stored, stored.javaType());
    }

    /** Returns a Java type in its natural storage, for where no column is known. */
    public MappedType free(Type java, @Nullable Converter<?, ?> own) {
        Converter<?, ?> converter = own != null ? own : converters.get(Generics.raw(java));
        Class<?> held = converter == null ? Generics.raw(java) : Generics.raw(converter.storedType());
        Class<?> storage = held.isEnum()
                ? String.class
                : Conversions.isBasic(held) || held == Object.class ? Conversions.naturalStorage(held) : JsonText.class;
        return Objects.requireNonNull(declared(StoredType.of(storage), java, converter));
    }

    /** Returns a Java type in a given storage, or null if it cannot live there. */
    public @Nullable MappedType declared(StoredType stored, Type java, @Nullable Converter<?, ?> own) {
        Converter<?, ?> converter = own != null ? own : converters.get(Generics.raw(java));
        if (converter == null) {
            return unconverted(stored, java);
        }
        MappedType base = unconverted(stored, converter.storedType());
        return base == null ? null : converting(base, java, converter);
    }

    /**
     * Returns how to read a value of one type as another, or null if it cannot be done.
     *
     * @param anyView whether the adapter may be asked to deliver the value as another class
     */
    public @Nullable MappedType reading(ValueType source, Type wanted, boolean anyView) {
        MappedType have = (MappedType) source;
        Class<?> target = Generics.raw(wanted);
        boolean sameArguments = wanted instanceof Class<?> || wanted.equals(have.genericType());
        if (sameArguments && target.isAssignableFrom(have.javaType())) {
            return have;
        }
        if (have.converted()) {
            return Conversions.canStore(target, have.javaType())
                    ? new MappedType(
                            wanted,
                            target,
                            have.stored(),
                            value -> Conversions.across(Objects.requireNonNull(have.fromStored(value)), target),
                            have.writer(),
                            true)
                    : null;
        }
        if (anyView) {
            return declared(have.stored(), wanted, null);
        }
        MappedType fixed = declared(new FixedView(have.stored()), wanted, null);
        return fixed == null
                ? null
                : new MappedType(wanted, target, have.stored(), fixed.reader(), fixed.writer(), fixed.converted());
    }

    private @Nullable MappedType unconverted(StoredType stored, Type java) {
        Class<?> raw = Generics.raw(java);
        if (raw == Object.class) {
            return inferred(stored);
        }
        if (raw.isEnum()) {
            EnumLabels labels = new EnumLabels(raw, stored.labels());
            return view(stored, String.class)
                    .map(text -> new MappedType(java, raw, text, labels::read, labels::write, false))
                    .orElse(null);
        }
        Optional<StoredType> element = stored.elementType();
        if (element.isPresent() && raw.isAssignableFrom(List.class)) {
            MappedType each = declared(new FixedView(element.get()), Generics.argument(java), null);
            return each == null ? null : list(stored, java, each);
        }
        Optional<StoredType> view = stored.as(raw);
        if (view.isPresent()) {
            return direct(view.get(), java);
        }
        if (!Conversions.isBasic(raw)) {
            return view(stored, JsonText.class)
                    .map(document -> json(document, java))
                    .orElse(null);
        }
        StoredType held = stored.as(Conversions.naturalStorage(raw)).orElse(stored);
        if (!Conversions.canStore(raw, held.javaType())) {
            return null;
        }
        return new MappedType(
                java,
                raw,
                held,
                value -> Conversions.across(value, raw),
                value -> Conversions.across(coerce(value, raw, held), held.javaType()),
                false);
    }

    /** Text and JSON stand in for each other, and a type that nothing is known of for both. */
    private static Optional<StoredType> view(StoredType stored, Class<?> wanted) {
        boolean text = stored.javaType() == String.class || stored.javaType() == Object.class;
        return stored.as(wanted).or(() -> text ? Optional.of(stored) : Optional.empty());
    }

    private MappedType direct(StoredType stored, Type java) {
        Class<?> raw = Generics.raw(java);
        return new MappedType(java, raw, stored, null, value -> coerce(value, raw, stored), false);
    }

    /** Makes a caller's value the class that an attribute has. */
    private Object coerce(Object value, Class<?> target, StoredType stored) {
        Converter<?, ?> converter = converters.get(value.getClass());
        if (converter != null && value.getClass() != target) {
            return Conversions.convert(write(converter, value), target);
        }
        if (value instanceof Enum<?> constant && (target == String.class || target == Object.class)) {
            return new EnumLabels(constant.getDeclaringClass(), stored.labels()).write(constant);
        }
        return Conversions.convert(value, target);
    }

    private MappedType json(StoredType stored, Type java) {
        Class<?> raw = Generics.raw(java);
        JavaType type = json.constructType(java);
        UnaryOperator<Object> reader = value -> {
            try {
                if (!(value instanceof JsonText || value instanceof String)) {
                    // A store without types hands back the map or list that it was given.
                    return value.getClass() == java ? value : json.convertValue(value, type);
                }
                return json.readValue(value instanceof JsonText document ? document.text() : value.toString(), type);
            } catch (JacksonException malformed) {
                throw jsonFailure("the JSON is no " + Generics.describe(java), malformed);
            }
        };
        UnaryOperator<Object> writer = value -> {
            try {
                String text = value instanceof JsonText document ? document.text() : json.writeValueAsString(value);
                if (value instanceof JsonText || !(raw.isInstance(value) || raw == JsonNode.class)) {
                    var unused = reader.apply(text); // never store what the attribute cannot read back
                }
                return stored.javaType() == JsonText.class ? new JsonText(text) : text;
            } catch (JacksonException unwritable) {
                throw jsonFailure("a " + value.getClass().getSimpleName() + " cannot be written as JSON", unwritable);
            }
        };
        return new MappedType(java, raw, stored, reader, writer, false);
    }

    /** Jackson's own message quotes the document, so only the place and the kind of the failure are passed on. */
    private static ConversionException jsonFailure(String what, JacksonException failure) {
        String whole = failure.getPathReference();
        String path = whole.length() > LONGEST_PATH ? whole.substring(0, LONGEST_PATH) + "..." : whole;
        return new ConversionException(
                what + " (" + failure.getClass().getSimpleName() + (path.isEmpty() ? "" : " at " + path) + ")");
    }

    private static MappedType list(StoredType stored, Type java, MappedType element) {
        return new MappedType(
                java,
                List.class,
                stored,
                value -> each(value, element::fromStored),
                value -> each(value, element::toStored),
                false);
    }

    private static Object each(Object values, Function<@Nullable Object, @Nullable Object> convert) {
        if (!(values instanceof Collection<?> elements)) {
            throw Conversions.mismatch(values, List.class);
        }
        List<@Nullable Object> converted = new ArrayList<>(elements.size());
        for (Object element : elements) {
            converted.add(convert.apply(element));
        }
        return Collections.unmodifiableList(converted);
    }

    private static MappedType converting(MappedType base, Type java, Converter<?, ?> converter) {
        Class<?> raw = Generics.raw(java);
        UnaryOperator<Object> writer = value -> {
            // A value in the stored form goes through the converter too, which may check or normalise it.
            Object own = raw.isInstance(value)
                    ? value
                    : Conversions.isBasic(raw)
                            ? Conversions.convert(value, raw)
                            : read(converter, Conversions.convert(value, base.javaType()));
            return Objects.requireNonNull(base.toStored(write(converter, own)));
        };
        return new MappedType(
                java,
                raw,
                base.stored(),
                value -> read(converter, Objects.requireNonNull(base.fromStored(value))),
                writer,
                true);
    }

    @SuppressWarnings("unchecked") // Class.cast would refuse a primitive stored type
    private static <J, S> Object read(Converter<J, S> converter, Object stored) {
        return applying(converter, () -> converter.reader().apply((S) stored));
    }

    @SuppressWarnings("unchecked")
    private static <J, S> Object write(Converter<J, S> converter, Object value) {
        return applying(converter, () -> converter.writer().apply((J) value));
    }

    private static Object applying(Converter<?, ?> converter, Supplier<Object> conversion) {
        try {
            return Objects.requireNonNull(conversion.get(), "it returned null");
        } catch (RuntimeException failure) {
            throw new ConversionException(
                    "the converter for " + converter.javaType().getSimpleName() + " failed", failure);
        }
    }
}
