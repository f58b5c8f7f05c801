package dev.rom.core.internal.plan;

import dev.rom.core.internal.mapping.Mapping;
import dev.rom.core.internal.query.Body;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.resolve.Entry;
import dev.rom.core.internal.resolve.Typed;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.StoredType;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The outputs of a statement, as a projection collects them. */
final class Outputs {
    private final List<Output> outputs = new ArrayList<>();
    private final Set<String> names = new HashSet<>();

    /**
     * Returns outputs that are all the columns of one table in the table's order, and any others as they are. PostgreSQL
     * passes such rows on as they are stored, and builds each anew for any other order.
     */
    static List<Output> asStored(Query query, List<Output> outputs) {
        if (!query.select().isEmpty() || !query.joins().isEmpty() || query.isCondensed() || query.wraps()) {
            return outputs;
        }
        List<Field> fields = query.model().schema().fields();
        List<Output> ordered = fields.stream()
                .flatMap(field -> outputs.stream()
                        .filter(output -> output.term() instanceof Term.Read read
                                && read.field().name().equals(field.name())))
                .toList();
        return ordered.size() == fields.size() && outputs.size() == fields.size() ? ordered : outputs;
    }

    /** Adds an output, even one that is there already. */
    int add(String name, Term term, StoredType type) {
        String unique = name;
        for (int n = 2; !names.add(unique); n++) {
            unique = name + "_" + n;
        }
        outputs.add(new Output(unique, term, type));
        return outputs.size() - 1;
    }

    /** Returns the position of an output, adding it if need be. */
    int position(String name, Term term, StoredType type) {
        for (int i = 0; i < outputs.size(); i++) {
            if (outputs.get(i).term().equals(term) && outputs.get(i).type().equals(type)) {
                return i;
            }
        }
        return add(name, term, type);
    }

    int position(String name, Typed typed) {
        return position(name, typed.term(), typed.type().stored());
    }

    /**
     * Returns the primary key as a rank, if it is a whole number, alone orders the rows, and is read anyway. Otherwise
     * null. A store's sort holds back the first row until it has the last, and a large one goes to disk.
     */
    @Nullable
    Mapping rank(Query query, Entry root) {
        boolean byKeyAlone = query.has(Query.RANKABLE)
                && !query.has(Query.REVERSED)
                && query.body() == Body.Stored.DATASET
                && query.primaryKey().size() == 1
                && query.order().isEmpty()
                && query.joins().isEmpty()
                && !query.wraps()
                && !query.isCut()
                && !query.isCondensed()
                && query.lock() == null;
        if (!byKeyAlone) {
            return null;
        }
        Typed key = root.get(query.primaryKey().get(0));
        for (int i = 0; i < outputs.size() && !key.nullable(); i++) {
            Class<?> stored = outputs.get(i).type().javaType();
            if (outputs.get(i).term().equals(key.term()) && (stored == Long.class || stored == Integer.class)) {
                return new Mapping.Cell(
                        i,
                        stored,
                        null,
                        stored == Long.class ? long.class : int.class,
                        "the primary key of " + query.model().describe());
            }
        }
        return null;
    }

    boolean has(Term term) {
        return outputs.stream().anyMatch(output -> output.term().equals(term));
    }

    List<Output> list() {
        return List.copyOf(outputs);
    }
}
