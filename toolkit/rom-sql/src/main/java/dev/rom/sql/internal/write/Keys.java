package dev.rom.sql.internal.write;

import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.RowLock;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Term;
import dev.rom.sql.internal.render.Terms;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds rows by a key. */
final class Keys {
    /** How many keys one statement takes. */
    static final int CHUNK = 1000;

    private static final RowLock LOCK = new RowLock(false, RowLock.WhenHeld.WAIT);

    private final From target;
    private final List<Field> fields;

    Keys(From target, List<Field> fields) {
        this.target = target;
        this.fields = fields;
    }

    /** Returns the unique keys of a schema, the primary one first. */
    static List<List<Field>> of(Schema schema) {
        return schema.uniqueKeys().stream()
                .filter(key -> !key.columns().isEmpty())
                .map(key -> key.columns().stream().map(schema::field).toList())
                .toList();
    }

    /** Returns a query that locks, and so sees the newest rows and not those of the transaction's snapshot. */
    static Select locking(Schema schema, From target, List<Output> outputs, @Nullable Term where) {
        return select(schema, target, outputs, where, LOCK);
    }

    static Select select(
            Schema schema, From target, List<Output> outputs, @Nullable Term where, @Nullable RowLock lock) {
        return new Select(
                schema, outputs, false, target, List.of(), where, List.of(), null, List.of(), null, null, List.of(),
                lock, List.of());
    }

    static <T> List<List<T>> chunks(List<T> items) {
        List<List<T>> chunks = new ArrayList<>();
        for (int start = 0; start < items.size(); start += CHUNK) {
            chunks.add(items.subList(start, Math.min(items.size(), start + CHUNK)));
        }
        return chunks;
    }

    /** Returns the arguments of a call with more after them. */
    static @Nullable Object[] extend(@Nullable Object[] arguments, int arity, @Nullable Object[] more) {
        @Nullable Object[] all = Arrays.copyOf(arguments, arity + more.length, Object[].class);
        System.arraycopy(more, 0, all, arity, more.length);
        return all;
    }

    int width() {
        return fields.size();
    }

    /** Returns the outputs of the key, followed by others. */
    List<Output> outputs(List<Output> others) {
        List<Output> outputs = new ArrayList<>();
        for (Field field : fields) {
            outputs.add(new Output(
                    "rom_key_" + outputs.size(),
                    new Term.Read(target.id(), field),
                    field.type().stored()));
        }
        outputs.addAll(others);
        return outputs;
    }

    /** Returns the condition that the key is in the list at an index; see {@link #list}. */
    Term in(int index) {
        List<Term> terms = new ArrayList<>();
        fields.forEach(field -> terms.add(new Term.Read(target.id(), field)));
        terms.add(new Term.Parameters(
                index, fields.stream().map(field -> field.type().stored()).toList()));
        return new Term.Call(Builtin.IN, terms, Terms.BOOLEAN);
    }

    /** Returns the condition that each part of the key equals the argument at an index. */
    Term equalTo(int[] indexes) {
        List<Term> terms = new ArrayList<>();
        for (Field field : fields) {
            Term value = new Term.Parameter(indexes[terms.size()], field.type().stored());
            terms.add(new Term.Call(Builtin.EQ, List.of(new Term.Read(target.id(), field), value), Terms.BOOLEAN));
        }
        return Terms.all(terms);
    }

    /** Returns the one argument for {@link #in}, from rows that begin with the key. */
    @Nullable
    Object[] list(List<@Nullable Object[]> rows) {
        List<Object> values = new ArrayList<>(rows.size());
        for (@Nullable Object[] row : rows) {
            Object[] key = Arrays.copyOf(row, width());
            if (!Arrays.asList(key).contains(null)) {
                values.add(width() == 1 ? key[0] : key);
            }
        }
        return new Object[] {values};
    }

    /** Returns what is equal in Java for equal keys, from a row that begins with the key. */
    List<@Nullable Object> identity(@Nullable Object[] row) {
        List<@Nullable Object> identity = new ArrayList<>(width());
        for (int i = 0; i < width(); i++) {
            Object part = row[i];
            if (part instanceof byte[] bytes) {
                part = ByteBuffer.wrap(bytes);
            } else if (part instanceof BigDecimal decimal) {
                part = decimal.stripTrailingZeros();
            } else if (part instanceof Integer whole) {
                part = whole.longValue();
            }
            identity.add(part);
        }
        return identity;
    }

    /** Returns the parts of a row at some positions. */
    static @Nullable Object[] pick(@Nullable Object[] row, int[] positions) {
        @Nullable Object[] parts = new Object[positions.length];
        for (int i = 0; i < positions.length; i++) {
            parts[i] = row[positions[i]];
        }
        return parts;
    }
}
