package dev.rom.core;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.internal.query.Header;
import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.internal.type.Generics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * An immutable row. Two are equal if they have the same names with equal values, in whatever order and from whichever
 * relation. Jackson writes one as a plain object.
 */
public final class Struct {
    final Header header;
    final @Nullable Object[] values;

    Struct(Header header, @Nullable Object[] values) {
        this.header = header;
        this.values = values;
    }

    /** Returns a row of these names and values. Lists, sets, maps and byte arrays among them are copied. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static Struct of(Map<String, ?> attributes) {
        return of("", attributes);
    }

    /** As {@link #of(Map)}, for a row that prints a relation's name. */
    public static Struct of(String relation, Map<String, ?> attributes) {
        return new Struct(
                new Header(relation, List.copyOf(attributes.keySet()), List.of()),
                attributes.values().stream().map(Struct::frozen).toArray());
    }

    /**
     * Returns the value of an attribute or a loaded association.
     *
     * @throws UsageException if it was not selected; the message lists those that were
     */
    public @Nullable Object get(String name) {
        return valueAt(header.indexOf(name), name);
    }

    /** As {@link #get(String)}, as a class that the value converts to without loss. */
    public <T> @Nullable T get(String name, Class<T> type) {
        return converted(get(name), name, type);
    }

    /** As {@link #get(String)}, for an attribute or a named expression. */
    @SuppressWarnings("unchecked")
    public <T> @Nullable T get(Expression<T> expression) {
        String name = expression.outputName();
        if (expression instanceof Attribute<T> attribute) {
            Node.Ref ref = (Node.Ref) attribute.node;
            int index = header.indexOf(ref, name);
            if (index < 0 && has(name)) {
                throw new UsageException("The '" + name + "' of this row is not that of " + ref.qualifier()
                        + ". Select that attribute, or read this one by its name.");
            }
            return converted(valueAt(index, name), name, attribute.type());
        }
        return (T) get(name);
    }

    /** Returns the rows of a loaded association; at most one for a to-one association. */
    public List<Struct> many(Association<?> association) {
        Object value = get(association.name());
        Collection<?> rows =
                value instanceof Collection<?> several ? several : value == null ? List.of() : List.of(value);
        return rows.stream()
                .map(row -> Objects.requireNonNull(converted(row, association.name(), Struct.class)))
                .toList();
    }

    /** Returns the row of a loaded to-one association. */
    public Optional<Struct> one(Association<?> association) {
        return Optional.ofNullable(get(association.name(), Struct.class));
    }

    /** Tells whether the row has this name, even with a null. */
    public boolean has(String name) {
        return header.indexOf(name) >= 0;
    }

    /** Returns the names in order. */
    public List<String> names() {
        return Collections.unmodifiableList(header.names());
    }

    /** Returns a copy with one value replaced or added. */
    public Struct with(String name, @Nullable Object value) {
        int index = header.indexOf(name);
        @Nullable Object[] copy = Arrays.copyOf(values, index < 0 ? values.length + 1 : values.length);
        copy[index < 0 ? values.length : index] = frozen(value);
        return new Struct(index < 0 ? header.plus(name) : header, copy);
    }

    /** Returns a copy without a name. */
    public Struct without(String name) {
        Map<String, @Nullable Object> rest = new LinkedHashMap<>(toMap());
        rest.remove(name);
        return has(name) ? of(header.relation(), rest) : this;
    }

    /** Returns the names and values in order, unmodifiable. Loaded associations stay {@code Struct}s. */
    @JsonValue
    public Map<String, @Nullable Object> toMap() {
        Map<String, @Nullable Object> map = new LinkedHashMap<>(values.length * 2);
        for (int i = 0; i < values.length; i++) {
            map.put(header.names().get(i), valueAt(i, ""));
        }
        return Collections.unmodifiableMap(map);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Struct that) || values.length != that.values.length) {
            return false;
        }
        for (int i = 0; i < values.length; i++) {
            int index = that.header.indexOf(header.names().get(i));
            if (index < 0 || !Objects.deepEquals(values[i], that.values[index])) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int i = 0; i < values.length; i++) {
            int value = values[i] instanceof byte[] bytes ? Arrays.hashCode(bytes) : Objects.hashCode(values[i]);
            hash += header.names().get(i).hashCode() ^ value;
        }
        return hash;
    }

    @Override
    public String toString() {
        StringJoiner text =
                new StringJoiner(", ", (header.relation().isEmpty() ? "Struct" : header.relation()) + "{", "}");
        for (int i = 0; i < values.length; i++) {
            text.add(header.names().get(i) + "="
                    + (values[i] instanceof byte[] bytes ? bytes.length + " bytes" : values[i]));
        }
        return text.toString();
    }

    private @Nullable Object valueAt(int index, String name) {
        if (index < 0) {
            throw new UsageException(
                    "This row" + (header.relation().isEmpty() ? "" : " of relation '" + header.relation() + "'")
                            + " has no " + Suggestions.quote(name) + ": it was not selected or combined."
                            + Suggestions.among(name, "It has", header.names()));
        }
        Object value = values[index];
        return value instanceof byte[] bytes ? bytes.clone() : value instanceof JsonNode json ? json.deepCopy() : value;
    }

    @SuppressWarnings("unchecked") // Class.cast would refuse a primitive class
    private static <T> @Nullable T converted(@Nullable Object value, String name, Class<T> type) {
        try {
            return value == null ? null : (T) Conversions.convert(value, Generics.raw(type));
        } catch (ConversionException unfit) {
            throw new ConversionException("Cannot read '" + name + "' of a row: " + unfit.getMessage() + ".");
        }
    }

    private static @Nullable Object frozen(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return Collections.unmodifiableList(new ArrayList<>(list));
        } else if (value instanceof Set<?> set) {
            return Collections.unmodifiableSet(new LinkedHashSet<>(set));
        } else if (value instanceof Map<?, ?> map) {
            return Collections.unmodifiableMap(new LinkedHashMap<>(map));
        }
        return value instanceof byte[] bytes ? bytes.clone() : value instanceof JsonNode json ? json.deepCopy() : value;
    }
}
