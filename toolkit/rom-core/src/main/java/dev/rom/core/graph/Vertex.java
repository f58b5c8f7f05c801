package dev.rom.core.graph;

import dev.rom.core.Struct;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.internal.write.Values;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One row of a graph's input, and what becomes known of it while the graph is saved. */
final class Vertex {
    final Schema schema;
    final Map<String, @Nullable Object> values = new LinkedHashMap<>();
    /** The associations that the input mentions; a to-one that is null has no rows. */
    final Map<Link, List<Vertex>> nested = new LinkedHashMap<>();

    /** The row as it was found in the store; null if it is new. */
    @Nullable
    Struct before;
    /** Whether it is a stored row that the input may refer to, but not change. */
    boolean frozen;

    private final @Nullable Vertex parent;
    private final String step;
    private @Nullable Struct row;

    Vertex(Schema schema, @Nullable Vertex parent, String step) {
        this.schema = schema;
        this.parent = parent;
        this.step = step;
    }

    static List<Map<String, @Nullable Object>> valuesOf(List<Vertex> vertices) {
        return vertices.stream().map(vertex -> vertex.values).toList();
    }

    void match(Struct stored) {
        before = stored;
        row = stored;
    }

    void written(Struct stored) {
        row = stored;
    }

    /** Returns the row as it is stored now. */
    Struct row() {
        return Objects.requireNonNull(row);
    }

    @Nullable
    List<Object> key(List<String> names) {
        return Values.key(schema, names, values::get);
    }

    void requireWritable() {
        if (frozen) {
            throw refuse("would change a stored row that its parent is not linked to yet. Give the key alone to link"
                    + " it, and change it separately");
        }
    }

    InvalidInputException refuse(String reason) {
        Deque<String> path = new ArrayDeque<>();
        for (Vertex at = this; at != null && path.size() < 20; at = at.parent) {
            path.push(at.step);
        }
        return new InvalidInputException(
                "The row of relation '" + schema.relation() + "' at " + String.join(".", path) + " " + reason + ".");
    }
}
