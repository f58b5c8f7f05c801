package dev.rom.console.internal.prompt;

import dev.rom.core.KeysetPage;
import dev.rom.core.Page;
import dev.rom.core.Rows;
import dev.rom.core.Struct;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Shows rows as tables. */
final class Display {
    private static final int MOST_ROWS = 50;

    private Display() {}

    /** Returns a table for a value that holds rows. Those that are not read yet are read, one page of them. */
    static Optional<String> table(@Nullable Object value) {
        if (value instanceof Rows<?> rows) {
            Page<?> page = rows.page(
                    1, Math.min(MOST_ROWS, rows.relation().container().limits().maxPageSize()));
            return Optional.of(rows(page.items(), page.total()));
        } else if (value instanceof Page<?> page) {
            return Optional.of(rows(page.items(), page.total()));
        } else if (value instanceof KeysetPage<?> page) {
            return Optional.of(rows(page.items(), page.items().size()) + "\nnext: "
                    + page.next().orElse("none"));
        } else if (value instanceof Collection<?> items
                && items.stream().findFirst().filter(Display::isRow).isPresent()) {
            return Optional.of(rows(items, items.size()));
        } else if (value instanceof Optional<?> optional) {
            return optional.flatMap(Display::table);
        } else if (value instanceof Schema schema) {
            return Optional.of(schema(schema));
        }
        return value instanceof Struct || value instanceof Record
                ? Optional.of(rows(List.of(value), 1))
                : Optional.empty();
    }

    private static boolean isRow(Object value) {
        return value instanceof Struct || value instanceof Record || value instanceof Map<?, ?>;
    }

    private static String rows(Collection<?> items, long total) {
        List<Map<String, @Nullable Object>> shown =
                items.stream().limit(MOST_ROWS).map(Display::columns).toList();
        List<String> header =
                shown.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
        List<List<@Nullable Object>> cells = new ArrayList<>();
        for (Map<String, @Nullable Object> row : shown) {
            List<@Nullable Object> line = new ArrayList<>();
            header.forEach(name -> line.add(row.containsKey(name) ? brief(row.get(name)) : ""));
            cells.add(line);
        }
        String count =
                "(" + (shown.size() < total ? shown.size() + " of " : "") + total + (total == 1 ? " row)" : " rows)");
        return header.isEmpty() ? count : "\n" + Grid.draw(header, cells) + "\n" + count;
    }

    private static Map<String, @Nullable Object> columns(@Nullable Object row) {
        Map<String, @Nullable Object> columns = new LinkedHashMap<>();
        if (row instanceof Struct struct) {
            struct.names().forEach(name -> columns.put(name, struct.get(name)));
        } else if (row instanceof Map<?, ?> map) {
            map.forEach((key, value) -> columns.put(String.valueOf(key), value));
        } else if (row instanceof Record) {
            for (RecordComponent component : row.getClass().getRecordComponents()) {
                Method accessor = component.getAccessor();
                ReflectionUtils.makeAccessible(accessor);
                columns.put(component.getName(), ReflectionUtils.invokeMethod(accessor, row));
            }
        } else {
            columns.put("value", row);
        }
        return columns;
    }

    private static @Nullable Object brief(@Nullable Object value) {
        if (value instanceof Collection<?> items
                && items.stream().anyMatch(item -> item instanceof Struct || item instanceof Record)) {
            return "[" + items.size() + (items.size() == 1 ? " row]" : " rows]");
        } else if (value instanceof byte[] bytes) {
            return "[" + bytes.length + " bytes]";
        }
        return value instanceof Optional<?> optional ? brief(optional.orElse(null)) : value;
    }

    private static String schema(Schema schema) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Field field : schema.fields()) {
            rows.add(Arrays.<@Nullable Object>asList(
                    field.name(),
                    field.type().javaType().getSimpleName(),
                    field.column().name(),
                    field.column().type().name(),
                    schema.primaryKey().contains(field)
                            ? "primary key"
                            : field.column().nullable() ? "" : "required"));
        }
        return "\n" + Grid.draw(List.of("attribute", "type", "column", "stored as", "rule"), rows);
    }
}
