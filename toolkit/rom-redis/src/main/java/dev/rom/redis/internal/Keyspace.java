package dev.rom.redis.internal;

import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.internal.document.RowShape;
import dev.rom.core.internal.document.Scalar;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.Indexed;
import dev.rom.core.schema.Schema;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the rows of one relation lie in Redis: version 1 of the layout in docs/redis.md. */
final class Keyspace {
    static final String REVISION = "@rev";

    /** Lua's numbers, which the expiry times pass through, are exact up to here. */
    private static final Instant LATEST = Instant.ofEpochMilli(1L << 53);

    /** Lua passes at most 8,000 arguments to a command. */
    private static final int MOST_ATTRIBUTES = 3_000;

    final RowShape shape;
    final String prefix;
    final Index primary;
    final List<Index> secondary;
    final List<Index> indexes;

    /** What the layout key holds while the stored indexes are the declared ones. */
    final String signature;

    /** The time to live in milliseconds, or empty. */
    final String lifetime;

    private final byte[][] hashFields;
    private final int deadline;

    Keyspace(Schema schema, String namespace) {
        this.shape = new RowShape(schema);
        DatasetName dataset = schema.dataset();
        this.prefix =
                Octets.of(namespace) + ":v1:{" + (dataset.schema().isEmpty() ? "" : Octets.name(dataset.schema()) + ".")
                        + Octets.name(dataset.name()) + "}:";
        this.primary = new Index("ids", List.of(), shape.positions(schema.primaryKey()), true);
        this.secondary = secondary(schema);
        this.indexes = Stream.concat(Stream.of(primary), secondary.stream()).toList();
        this.signature = indexes.stream().map(this::describe).collect(Collectors.joining(" "));
        this.lifetime = schema.declarations(Declared.Lifetime.class).stream()
                .map(declared -> Long.toString(declared.value().toMillis()))
                .reduce("", (earlier, later) -> later);
        this.deadline = schema.declarations(Declared.Deadline.class).stream()
                .map(declared -> shape.position(declared.attribute()))
                .reduce(-1, (earlier, later) -> later);
        this.hashFields = schema.fields().stream()
                .map(field -> field.column().name().getBytes(StandardCharsets.UTF_8))
                .toArray(byte[][]::new);
        check();
    }

    byte[] hashField(int position) {
        return hashFields[position];
    }

    String sequence(int position) {
        return "sequence:" + column(position);
    }

    /** Returns a value as it stands in an id or an index entry. */
    String value(int position, @Nullable Object value) {
        return value == null ? Octets.NULL : Octets.value(shape.sortKey(position, value));
    }

    String values(List<Integer> positions, @Nullable Object[] row) {
        String joined = value(positions.get(0), row[positions.get(0)]);
        for (int i = 1; i < positions.size(); i++) {
            joined += " " + value(positions.get(i), row[positions.get(i)]);
        }
        return joined;
    }

    String id(@Nullable Object[] row) {
        return values(primary.columns(), row);
    }

    /** Returns a row's entry for each secondary index. */
    List<String> entries(@Nullable Object[] row, String id) {
        List<String> entries = new ArrayList<>(secondary.size());
        for (Index index : secondary) {
            entries.add(entry(index, row, id));
        }
        return entries;
    }

    String entry(Index index, @Nullable Object[] row, String id) {
        return values(index.own(), row) + " " + id;
    }

    /** Returns the time at which the row itself says that it expires, in milliseconds, or else nothing. */
    String deadline(@Nullable Object[] row) {
        if (deadline < 0 || !(row[deadline] instanceof Instant time)) {
            return "";
        }
        return time.isAfter(Instant.EPOCH) ? Long.toString((time.isAfter(LATEST) ? LATEST : time).toEpochMilli()) : "0";
    }

    boolean expiresLike(Keyspace other) {
        return lifetime.equals(other.lifetime) && deadlineColumn().equals(other.deadlineColumn());
    }

    /** Writes each secondary index as its key and, if it is unique, the number of its values. */
    Packer packIndexes(Packer request) {
        request.array(secondary.size());
        secondary.forEach(index -> request.array(2)
                .octets(index.key())
                .number(index.unique() ? index.own().size() : 0));
        return request;
    }

    List<String> names(List<Integer> positions) {
        return positions.stream().map(position -> shape.field(position).name()).toList();
    }

    UniqueViolationException violation(Index index) {
        return new UniqueViolationException(shape.schema().relation(), null, names(index.identity()), null);
    }

    private List<Index> secondary(Schema schema) {
        Map<String, Index> found = new TreeMap<>();
        schema.uniqueKeys().stream().skip(1).forEach(key -> add(found, key.columns(), true));
        schema.declarations(Declared.Composite.class).forEach(index -> add(found, index.attributes(), false));
        schema.fields().stream()
                .filter(field -> field.hint(Indexed.class).isPresent())
                .forEach(field -> add(found, List.of(field.name()), false));
        return List.copyOf(found.values());
    }

    private void add(Map<String, Index> found, List<String> attributes, boolean unique) {
        List<Integer> own = attributes.stream().map(shape::position).toList();
        List<Integer> key = primary.columns();
        boolean servedByKey =
                own.equals(key) || (!unique && own.size() < key.size() && own.equals(key.subList(0, own.size())));
        if (!servedByKey) {
            String name = own.stream().map(this::column).collect(Collectors.joining(",", "index:", ""));
            found.putIfAbsent(
                    name,
                    new Index(
                            name, own, Stream.concat(own.stream(), key.stream()).toList(), unique));
        }
    }

    private String describe(Index index) {
        String columns = index.isPrimary()
                ? index.columns().stream().map(this::column).collect(Collectors.joining(",", ":", ""))
                : "";
        return index.key() + columns + (index.unique() ? "=unique(" : "=(")
                + index.identity().stream()
                        .map(shape::scalar)
                        .map(scalar ->
                                scalar.isWhole() ? "whole" : scalar.type().getSimpleName())
                        .collect(Collectors.joining(","))
                + ")";
    }

    private String deadlineColumn() {
        return deadline < 0 ? "" : column(deadline);
    }

    private String column(int position) {
        return Octets.name(shape.field(position).column().name());
    }

    private void check() {
        if (shape.width() > MOST_ATTRIBUTES) {
            throw new UnsupportedCapabilityException("A row in Redis has at most " + MOST_ATTRIBUTES
                    + " attributes, but " + shape + " has " + shape.width() + ".");
        }
        for (int i = 0; i < shape.width(); i++) {
            Scalar scalar = shape.scalar(i);
            String problem = null;
            if (shape.field(i).column().name().startsWith("@")) {
                problem = "has a column that begins with '@', which is kept for ROM's own hash fields";
            } else if (shape.isGenerated(i) && !scalar.isWhole() && scalar != Scalar.ID && scalar != Scalar.TEXT) {
                problem = "is generated, but Redis generates only whole numbers, UUIDs and text";
            } else if (i == deadline && scalar != Scalar.INSTANT) {
                problem = "says when a row expires, so it must be stored as an Instant";
            }
            if (problem != null) {
                throw new UnsupportedCapabilityException(
                        "Attribute '" + shape.field(i).name() + "' of " + shape + " " + problem + ".");
            }
        }
    }
}
