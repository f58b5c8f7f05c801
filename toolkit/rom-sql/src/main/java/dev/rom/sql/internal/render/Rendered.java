package dev.rom.sql.internal.render;

import dev.rom.core.schema.Schema;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A statement without its values. Immutable. */
public final class Rendered {
    private static final Pattern RECURSIVE = Pattern.compile("(?i)WITH\\s+RECURSIVE");

    private final Schema schema;
    private final String operation;
    private final String text;
    private final Slot[] slots;
    private final int[] offsets;
    private final boolean fixed;
    private final boolean recursive;

    Rendered(Schema schema, String operation, String text, Slot[] slots, int[] offsets) {
        this.schema = schema;
        this.operation = operation;
        this.text = text;
        this.slots = slots;
        this.offsets = offsets;
        this.recursive = RECURSIVE.matcher(text).find();
        this.fixed = Arrays.stream(slots).noneMatch(VaryingSlot.class::isInstance);
    }

    public Schema schema() {
        return schema;
    }

    public String operation() {
        return operation;
    }

    /** Tells whether the statement has a recursive query, be it ROM's or a programmer's. */
    public boolean isRecursive() {
        return recursive;
    }

    /** Returns the statement with something before it. */
    public Rendered after(String prefix) {
        int[] moved =
                Arrays.stream(offsets).map(offset -> offset + prefix.length()).toArray();
        return new Rendered(schema, operation, prefix + text, slots, moved);
    }

    public String text(@Nullable Object[] arguments) {
        if (fixed) {
            return text;
        }
        StringBuilder out = new StringBuilder(text.length() + 128);
        int end = 0;
        for (int i = 0; i < slots.length; i++) {
            if (slots[i] instanceof VaryingSlot varying) {
                varying.write(out.append(text, end, offsets[i]), arguments);
                end = offsets[i];
            }
        }
        return out.append(text, end, text.length()).toString();
    }

    public void bind(PreparedStatement statement, @Nullable Object[] arguments) throws SQLException {
        int position = 1;
        for (Slot slot : slots) {
            position = slot.bind(statement, position, arguments);
        }
    }

    /** Returns the values in the order of their placeholders; a list counts as one. */
    public @Nullable Object[] values(@Nullable Object[] arguments) {
        return Arrays.stream(slots)
                .filter(slot -> !(slot instanceof VaryingSlot varying) || varying.isBound(arguments))
                .map(slot -> slot.value(arguments))
                .toArray();
    }
}
