package dev.rom.core.command;

import dev.rom.core.Association;
import dev.rom.core.Commands;
import dev.rom.core.Relation;
import dev.rom.core.Rows;
import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.internal.write.Entries;
import dev.rom.core.internal.write.ParentKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What create and upsert commands share.
 *
 * @param <I> the input of one row
 * @param <T> what the stored rows are mapped to
 */
public abstract class InsertCommand<I, T> extends WriteCommand<T> {
    InsertCommand(Relation<?> relation, Class<T> type) {
        super(relation, type);
    }

    InsertCommand(Rows<T> rows) {
        super(rows);
    }

    InsertCommand(Relation<?> relation, String mapper, Class<T> type) {
        super(relation, mapper, type);
    }

    /** Runs for each input, and returns the row to write: anything that {@link Commands} takes. */
    protected Object before(I input) {
        return input;
    }

    /** Writes rows, all or none, and returns those that were written, in input order. */
    public List<T> callAll(Iterable<? extends I> inputs) {
        return insert(inputs, Map.of());
    }

    /**
     * As {@link #callAll(Iterable)}, for children that take their parent's key in place of any in the input.
     *
     * @param association this relation's {@code belongsTo}, or the parent's {@code hasMany} or {@code hasOne}
     * @param parent a struct, record or map that holds the key
     */
    public List<T> callAll(Association<?> association, Object parent, Iterable<? extends I> inputs) {
        return insert(inputs, ParentKey.of(relation(), association, parent));
    }

    abstract List<T> write(Commands<T> commands, List<Object> rows);

    private List<T> insert(Iterable<? extends I> inputs, Map<String, @Nullable Object> parentKey) {
        Entries entries = new Entries(relation());
        return run(relation(), commands -> {
            List<Object> rows = new ArrayList<>();
            for (I input : inputs) {
                if (!rows.isEmpty() && cardinality() == Cardinality.ONE) {
                    throw new TooManyRowsException(relation().schema().relation());
                }
                Object row = before(input);
                if (!parentKey.isEmpty()) {
                    Map<String, @Nullable Object> values = entries.writable(row, true);
                    values.putAll(parentKey);
                    row = values;
                }
                rows.add(row);
            }
            return write(commands, rows);
        });
    }
}
