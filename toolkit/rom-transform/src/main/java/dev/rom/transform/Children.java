package dev.rom.transform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that {@link RowsTransform#combine} attaches to parents, and the keys that match them. Immutable.
 *
 * <pre>{@code
 * Children.many("tasks", tasks).on("id", "user_id").combine(Children.many("tags", tags).on("id", "task_id"))
 * }</pre>
 *
 * <p>The rows are iterated each time the transform runs. Whole numbers and decimals match by value whatever their
 * class, byte arrays match by content, and null matches nothing.
 */
public final class Children {

    private final String name;
    private final Iterable<? extends Map<String, ?>> rows;
    private final boolean many;
    private final List<String> parentKeys;
    private final List<String> childKeys;
    private final Pipeline nested;

    private Children(
            String name,
            Iterable<? extends Map<String, ?>> rows,
            boolean many,
            List<String> parentKeys,
            List<String> childKeys,
            Pipeline nested) {
        this.name = Objects.requireNonNull(name, "name");
        this.rows = Objects.requireNonNull(rows, "rows");
        this.many = many;
        this.parentKeys = parentKeys;
        this.childKeys = childKeys;
        this.nested = nested;
    }

    /** A parent gets the list of its matches under {@code name}, empty if there is none. */
    public static Children many(String name, Iterable<? extends Map<String, ?>> rows) {
        return new Children(name, rows, true, List.of(), List.of(), Pipeline.EMPTY);
    }

    /** A parent gets its first match under {@code name}, or null if there is none. */
    public static Children one(String name, Iterable<? extends Map<String, ?>> rows) {
        return new Children(name, rows, false, List.of(), List.of(), Pipeline.EMPTY);
    }

    /** Matches a key of the parent with a key of the child. Call it again for a composite key. */
    public Children on(String parentKey, String childKey) {
        return new Children(name, rows, many, plus(parentKeys, parentKey), plus(childKeys, childKey), nested);
    }

    /** Gives these children children of their own. */
    public Children combine(Children children) {
        return new Children(name, rows, many, parentKeys, childKeys, nested.then(children.toStep()));
    }

    Pipeline toStep() {
        if (parentKeys.isEmpty()) {
            throw new IllegalArgumentException(
                    "Children '" + name + "' have no keys to match. Add .on(parentKey, childKey).");
        }
        String keys = parentKeys + " = " + childKeys;
        return nested.isEmpty()
                ? Pipeline.step("combine", this::attach, name, keys)
                : Pipeline.step("combine", this::attach, name, keys, nested);
    }

    private Object attach(@Nullable Object parents) {
        Map<MatchKey, List<Map<String, @Nullable Object>>> index = Row.at(name, this::index);
        return Items.map(parents, item -> {
            Map<String, @Nullable Object> parent = Row.read(item);
            MatchKey key = MatchKey.of(parent, parentKeys);
            List<Map<String, @Nullable Object>> found = key == null ? null : index.get(key);
            Object value;
            if (many) {
                value = Items.map(found, child -> Row.copy(Row.read(child)));
            } else {
                value = found == null ? null : Row.copy(found.get(0));
            }
            return new Row().addAll(parent).add(name, value).toMap();
        });
    }

    private Map<MatchKey, List<Map<String, @Nullable Object>>> index() {
        Map<MatchKey, List<Map<String, @Nullable Object>>> index = new HashMap<>();
        Items.forEach(nested.apply(rows), item -> {
            Map<String, @Nullable Object> child = Row.read(item);
            MatchKey key = MatchKey.of(child, childKeys);
            if (key != null) {
                index.computeIfAbsent(key, unused -> new ArrayList<>()).add(child);
            }
        });
        return index;
    }

    private static List<String> plus(List<String> keys, String key) {
        return Stream.concat(keys.stream(), Stream.of(Objects.requireNonNull(key, "key")))
                .toList();
    }
}
