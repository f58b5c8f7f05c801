package dev.rom.sql.internal.render;

import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.dialect.Lists;
import dev.rom.sql.dialect.SqlType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A list of values, whose text is settled on each call. */
final class ListSlot implements VaryingSlot {
    private static final int LARGEST_STEP = 512;

    private final Dialect dialect;
    private final boolean whole;
    private final int index;
    private final List<SqlType> types;
    private final Form form;

    /** What stands around the values. */
    enum Form {
        IN,
        /** As {@link #IN}, where an index finds the rows. */
        LOOKED_UP,
        NOT_IN,
        BARE
    }

    ListSlot(Dialect dialect, int index, List<SqlType> types, Form form) {
        this.dialect = dialect;
        this.whole = form != Form.BARE && dialect.features().contains(Feature.BOUND_LISTS);
        this.index = index;
        this.types = types;
        this.form = form;
    }

    @Override
    public List<?> value(@Nullable Object[] arguments) {
        return (List<?>) Objects.requireNonNull(arguments[index]);
    }

    @Override
    public void write(StringBuilder out, @Nullable Object[] arguments) {
        int size = value(arguments).size();
        Lists.Bound bound = bound(size);
        if (bound != null) {
            out.append(bound.text());
        } else if (size == 0 && form != Form.BARE && types.size() == 1) {
            out.append(dialect.clauses().inNothing(form == Form.NOT_IN));
        } else if (form == Form.BARE) {
            elements(out, size);
        } else {
            out.append(form == Form.NOT_IN ? "NOT IN (" : "IN (");
            if (size == 0) {
                out.append(types.stream()
                        .map(type -> type.placeholder(true).replace("?", "NULL"))
                        .collect(Collectors.joining(", ", "SELECT ", " WHERE 1 = 0")));
            }
            elements(out, padded(size));
            out.append(')');
        }
    }

    @Override
    public int bind(PreparedStatement statement, int position, @Nullable Object[] arguments) throws SQLException {
        Object[] values = value(arguments).toArray();
        Lists.Bound bound = bound(values.length);
        if (bound != null) {
            return bound.binder().bind(statement, position, columns(values));
        }
        int next = position;
        int count = form == Form.BARE ? values.length : padded(values.length);
        for (int i = 0; i < count; i++) {
            Object element = values[Math.min(i, values.length - 1)];
            for (int part = 0; part < types.size(); part++) {
                types.get(part).bind(statement, next++, types.size() == 1 ? element : ((Object[]) element)[part]);
            }
        }
        return next;
    }

    private Lists.@Nullable Bound bound(int size) {
        if (!whole || size == 0) {
            return null;
        }
        Lists lists = dialect.lists();
        return form == Form.LOOKED_UP ? lists.inIndex(types.get(0), size) : lists.in(types, size, form == Form.NOT_IN);
    }

    private @Nullable Object[][] columns(Object[] values) {
        if (types.size() == 1) {
            return new Object[][] {values};
        }
        Object[][] columns = new Object[types.size()][values.length];
        for (int i = 0; i < values.length; i++) {
            for (int part = 0; part < columns.length; part++) {
                columns[part][i] = ((Object[]) values[i])[part];
            }
        }
        return columns;
    }

    private void elements(StringBuilder out, int count) {
        String element = types.stream().map(type -> type.placeholder(false)).collect(Collectors.joining(", "));
        String shown = types.size() == 1 ? element : "(" + element + ")";
        for (int i = 0; i < count; i++) {
            out.append(i == 0 ? "" : ", ").append(shown);
        }
    }

    /** Rounds a length up, by repeating the last value, so that few texts reach the caches of driver and server. */
    private int padded(int size) {
        if (size <= 4) {
            return size;
        }
        int step = Math.min(LARGEST_STEP, Integer.highestOneBit(size) / 2);
        int padded = (size + step - 1) / step * step;
        return (long) padded * types.size() > dialect.maxParameters() ? size : padded;
    }
}
