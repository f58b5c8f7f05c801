package dev.rom.core;

import dev.rom.core.internal.input.InputReader;
import dev.rom.core.internal.query.Model;
import dev.rom.core.internal.query.Nested;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.query.Selection;
import dev.rom.core.internal.run.Reload;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Maps rows that a caller holds. */
final class HeldRows {
    private HeldRows() {}

    static List<Object> load(Query query, Object target, Collection<?> given) {
        List<Struct> rows = given.stream().map(row -> read(query.model(), row)).toList();
        if (rows.isEmpty()) {
            return new ArrayList<>();
        }
        List<Function<String, @Nullable Object>> held = rows.stream()
                .<Function<String, @Nullable Object>>map(row -> row::get)
                .toList();
        if (target != Struct.class || !query.select().isEmpty()) {
            return Reload.of(query, target, held);
        }
        // A struct keeps all that it has, computed values and earlier associations too.
        List<String> stored = query.model().all().available().stream()
                .filter(rows.get(0)::has)
                .limit(1)
                .toList();
        List<Object> loaded = Reload.of(
                query.edit().select(Selection.of(query.qualifier(), stored)).done(), target, held);
        for (int i = 0; i < rows.size(); i++) {
            Struct row = rows.get(i);
            for (Nested nested : query.nested()) {
                row = row.with(nested.name(), ((Struct) loaded.get(i)).get(nested.name()));
            }
            loaded.set(i, row);
        }
        return loaded;
    }

    /** Returns a struct, a record or a map as a struct, with attributes under their own names. */
    static Struct read(Model model, Object row) {
        return row instanceof Struct struct ? struct : (Struct) new InputReader(model, InputReader.Use.HELD).read(row);
    }
}
