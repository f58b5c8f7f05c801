package dev.rom.core.internal.input;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.query.Model;
import dev.rom.core.internal.query.PlanCache;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the inputs of one call into structs by attribute name. Rows of one form share a header. Not thread-safe. */
public final class InputReader {
    /** What the rows are for. */
    public enum Use {
        /** To be inserted. */
        CREATE,
        /** New values. */
        UPDATE,
        /** To be mapped, or to give a key: nothing is refused or left out. */
        HELD
    }

    private record Key(Model model, List<String> keys, Use use, boolean wholeRow) {}

    private final Model model;
    private final Use use;
    private @Nullable Layout layout;
    private @Nullable RecordInput record;

    /** Takes the relation that the rows are of. */
    public InputReader(Model model, Use use) {
        this.model = model;
        this.use = use;
    }

    /** Reads a map or a record. */
    public Object read(@Nullable Object input) {
        // The rows of a bulk write are mostly of one record class.
        if (record != null && input != null && record.type() == input.getClass()) {
            return record.layout().struct(record.values(input), true);
        }
        if (input instanceof Map<?, ?> map) {
            List<String> keys = new ArrayList<>(map.size());
            @Nullable Object[] values = new Object[map.size()];
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                values[keys.size()] = entry.getValue();
                keys.add(String.valueOf(entry.getKey()));
            }
            return hasEmbedded(keys, values) ? flattened(keys, values) : pairs(keys, values);
        }
        if (!(input instanceof Record)) {
            throw new UsageException("A row for " + model.describe() + " must be a Map, a Struct or a record, but is "
                    + (input == null ? "null" : "a " + input.getClass().getSimpleName()) + ".");
        }
        record = RecordInput.of(model, input.getClass(), use);
        return record.layout().struct(record.values(input), true);
    }

    /** Reads names and values that the caller chose one by one. */
    public Object pairs(List<String> keys, @Nullable Object[] values) {
        return layout(keys, false).struct(values);
    }

    /** Reads a row that may have been read from the store before. */
    public Object row(List<String> keys, @Nullable Object[] values) {
        return layout(keys, true).struct(values);
    }

    private boolean hasEmbedded(List<String> keys, @Nullable Object[] values) {
        for (int i = 0; i < values.length; i++) {
            if (isEmbedded(keys.get(i), values[i])) {
                return true;
            }
        }
        return false;
    }

    private boolean isEmbedded(String key, @Nullable Object value) {
        return value instanceof Record && RecordInput.embeds(model.schema(), key);
    }

    /** Replaces each embedded record by the attributes that it fills. */
    private Object flattened(List<String> keys, @Nullable Object[] values) {
        List<String> names = new ArrayList<>();
        List<@Nullable Object> flat = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            if (values[i] instanceof Record embedded && isEmbedded(keys.get(i), embedded)) {
                RecordInput.flatten(model.schema(), keys.get(i), embedded, names, flat);
            } else {
                names.add(keys.get(i));
                flat.add(values[i]);
            }
        }
        return pairs(names, flat.toArray());
    }

    private Layout layout(List<String> keys, boolean wholeRow) {
        if (layout == null || !layout.fits(keys, wholeRow)) {
            PlanCache plans = model.catalog().plans();
            Key key = new Key(model, keys, use, wholeRow);
            layout = (Layout) plans.get(key);
            if (layout == null) {
                layout = new Layout(model, keys, use, wholeRow, "The input has a key");
                plans.put(key, layout);
            }
        }
        return layout;
    }
}
