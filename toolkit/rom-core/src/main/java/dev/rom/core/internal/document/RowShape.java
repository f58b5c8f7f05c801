package dev.rom.core.internal.document;

import dev.rom.core.error.ConversionException;
import dev.rom.core.error.NotNullViolationException;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.RowMapping;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A relation's rows as arrays of stored values, with one position for each field of its schema. */
public final class RowShape {
    private final Schema schema;
    private final List<Field> fields;
    private final Scalar[] scalars;
    private final Map<String, Integer> positions = new HashMap<>();

    /**
     * Lays out a schema.
     *
     * @throws UnsupportedCapabilityException if it has no primary key, or an attribute of no definite type
     */
    public RowShape(Schema schema) {
        this.schema = schema;
        this.fields = schema.fields();
        this.scalars = new Scalar[fields.size()];
        for (int i = 0; i < scalars.length; i++) {
            Field field = fields.get(i);
            positions.put(field.name(), i);
            scalars[i] = Scalar.of(field.type().stored().javaType())
                    .orElseThrow(() -> new UnsupportedCapabilityException("Attribute '" + field.name() + "' of " + this
                            + " has no type that the store can keep. Declare it with a class other than Object."));
        }
        if (schema.primaryKey().isEmpty()) {
            throw new UnsupportedCapabilityException("The store keeps each row under its key, but " + this
                    + " has no primary key. Declare an attribute 'id', or mark attributes with primaryKey().");
        }
    }

    public Schema schema() {
        return schema;
    }

    public int width() {
        return scalars.length;
    }

    public Field field(int position) {
        return fields.get(position);
    }

    public Scalar scalar(int position) {
        return scalars[position];
    }

    public int position(String attribute) {
        return Objects.requireNonNull(positions.get(attribute), attribute);
    }

    public List<Integer> positions(List<Field> some) {
        return some.stream().map(field -> position(field.name())).toList();
    }

    /** Returns the position that a term reads, or -1 if it is no plain attribute. */
    public int position(Term term) {
        return term instanceof Term.Read read ? position(read.field().name()) : -1;
    }

    public boolean isGenerated(int position) {
        return fields.get(position).column().fill() == Column.Fill.GENERATED;
    }

    /** Returns the whole text of a value. */
    public String text(int position, Object value) {
        try {
            return scalars[position].text(value);
        } catch (ConversionException unfit) {
            throw unfit("use a value for", position, unfit.getMessage());
        }
    }

    /** Returns the text that a value sorts by. */
    public String sortKey(int position, Object value) {
        try {
            return scalars[position].sortKey(value);
        } catch (ConversionException unfit) {
            throw unfit("use a value for", position, unfit.getMessage());
        }
    }

    /** Returns the value of a stored text. */
    public Object parse(int position, String text) {
        try {
            return scalars[position].parse(text);
        } catch (ConversionException unfit) {
            throw unfit("read", position, unfit.getMessage());
        }
    }

    /** Returns the error for a value that does not fit. */
    public ConversionException unfit(String verb, int position, @Nullable String why) {
        return new ConversionException(
                "Cannot " + verb + " attribute '" + field(position).name() + "' of " + this + ": " + why + ".");
    }

    /** Spreads the rows of an insert to full width. What was not given is {@link Change.Absent}. */
    public List<@Nullable Object[]> spread(List<Field> given, List<@Nullable Object[]> rows) {
        int[] targets = positions(given).stream().mapToInt(Integer::intValue).toArray();
        List<@Nullable Object[]> spread = new ArrayList<>(rows.size());
        for (@Nullable Object[] row : rows) {
            @Nullable Object[] full = new Object[width()];
            Arrays.fill(full, Change.Absent.VALUE);
            for (int i = 0; i < targets.length; i++) {
                full[targets[i]] = row[i];
            }
            spread.add(full);
        }
        return spread;
    }

    /** Makes null what is still absent from a row, and checks that each required attribute has a value. */
    public @Nullable Object[] complete(@Nullable Object[] row) {
        for (int i = 0; i < width(); i++) {
            if (row[i] == Change.Absent.VALUE) {
                row[i] = null;
            }
            if (row[i] == null && !fields.get(i).column().nullable()) {
                throw new NotNullViolationException(
                        schema.relation(), null, List.of(fields.get(i).name()), null);
            }
        }
        return row;
    }

    /** Returns a random value for a generated attribute that is text or a UUID. */
    public Object randomKey(int position) {
        return scalars[position] == Scalar.ID
                ? UUID.randomUUID()
                : UUID.randomUUID().toString();
    }

    /** Returns the function that picks some plain attributes from a row, and maps them. */
    public <T> Function<@Nullable Object[], T> picking(List<Output> outputs, RowMapping<T> mapping) {
        int[] picked =
                outputs.stream().mapToInt(output -> position(output.term())).toArray();
        return row -> {
            @Nullable Object[] values = new Object[picked.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = row[picked[i]];
            }
            return mapping.map(values);
        };
    }

    /** Adds the positions that a term reads. */
    public void collect(@Nullable Term term, Set<Integer> read) {
        if (term instanceof Term.Read) {
            read.add(position(term));
        } else if (term instanceof Term.Selected selected) {
            collect(selected.term(), read);
        } else if (term instanceof Term.Call call) {
            call.arguments().forEach(argument -> collect(argument, read));
        }
    }

    @Override
    public String toString() {
        return "relation '" + schema.relation() + "' (gateway '" + schema.gateway() + "')";
    }
}
