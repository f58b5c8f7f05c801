package dev.rom.sql.internal.render;

import dev.rom.core.schema.Schema;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A statement without its values. Thread-safe. */
public final class Rendered {
    private static final Pattern RECURSIVE = Pattern.compile("(?i)WITH\\s+RECURSIVE");

    private final Schema schema;
    private final String operation;
    private final String text;
    private final Slot[] slots;
    private final int[] offsets;
    private final boolean fixed;
    private final boolean recursive;

    /** The limit, if nothing else varies. */
    private final @Nullable LimitSlot limit;

    /** A query mostly has one limit, and the driver finds its statement faster by the very same string. */
    private volatile @Nullable Limited latest;

    private record Limited(long rows, String text) {}

    Rendered(Schema schema, String operation, String text, Slot[] slots, int[] offsets) {
        this.schema = schema;
        this.operation = operation;
        this.text = text;
        this.slots = slots;
        this.offsets = offsets;
        this.recursive = RECURSIVE.matcher(text).find();
        List<Slot> varying =
                Arrays.stream(slots).filter(VaryingSlot.class::isInstance).toList();
        this.fixed = varying.isEmpty();
        this.limit = varying.size() == 1 && varying.get(0) instanceof LimitSlot only ? only : null;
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
        } else if (limit == null) {
            return written(arguments);
        }
        long rows = limit.value(arguments);
        Limited known = latest;
        if (known == null || known.rows != rows) {
            known = new Limited(rows, written(arguments));
            latest = known;
        }
        return known.text;
    }

    private String written(@Nullable Object[] arguments) {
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
