package dev.rom.sql.internal.render;

import dev.rom.core.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** SQL that is being written: text, and the slots in it. */
public final class Sql {
    private final StringBuilder text = new StringBuilder();
    private final List<Slot> slots = new ArrayList<>();
    private final List<Integer> offsets = new ArrayList<>();

    public Sql add(String part) {
        text.append(part);
        return this;
    }

    public Sql add(String placeholder, Slot slot) {
        slots.add(slot);
        offsets.add(text.length());
        return add(placeholder);
    }

    public Sql add(Sql other) {
        slots.addAll(other.slots);
        other.offsets.forEach(offset -> offsets.add(text.length() + offset));
        text.append(other.text);
        return this;
    }

    /** Writes each item, with a separator between them. */
    public <T> Sql each(List<T> items, String separator, Consumer<T> write) {
        String before = "";
        for (T item : items) {
            add(before);
            write.accept(item);
            before = separator;
        }
        return this;
    }

    /** Writes a template, calling back with the digit of each hole such as {@code {0}}. */
    Sql fill(String template, Consumer<Integer> hole) {
        int end = 0;
        for (int open = template.indexOf('{'); open >= 0; open = template.indexOf('{', end)) {
            add(template.substring(end, open));
            hole.accept(template.charAt(open + 1) - '0');
            end = open + 3;
        }
        return add(template.substring(end));
    }

    /** Finishes the statement. The schema and the operation are what listeners and errors are told. */
    public Rendered finish(Schema schema, String operation) {
        return new Rendered(
                schema,
                operation,
                text.toString(),
                slots.toArray(Slot[]::new),
                offsets.stream().mapToInt(Integer::intValue).toArray());
    }
}
