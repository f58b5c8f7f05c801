package dev.rom.core.memory;

import dev.rom.core.error.NotNullViolationException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.schema.Schema;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Enforces required columns and unique keys. */
final class Constraints {
    private Constraints() {}

    /** Checks values that have just been written. */
    static void check(Heap heap, @Nullable Object[] values, Schema schema, Work work) {
        heap.fields().forEach((slot, field) -> {
            if (!field.column().nullable() && Heap.get(values, slot) == null) {
                throw new NotNullViolationException(
                        schema.relation(), null, attributes(heap, List.of(slot), schema), null);
            }
        });
        heap.uniqueKeys().forEach((slots, key) -> {
            if (other(heap.index(slots), values, work) != null) {
                throw new UniqueViolationException(
                        schema.relation(),
                        key.name().isEmpty() ? null : key.name(),
                        attributes(heap, slots, schema),
                        null);
            }
        });
    }

    /** Returns another row with the same key. If that depends on how another transaction ends, the statement waits. */
    static @Nullable Object @Nullable [] other(Index index, @Nullable Object[] values, Work work) {
        Object key = index.key(values);
        if (key == null) {
            return null;
        }
        for (Row row : index.rows(key)) {
            Work blocker = row.pending.isEmpty() ? null : row.blocker(work, true);
            if (blocker != null) {
                throw new Locks.Busy(blocker);
            }
            @Nullable Object[] seen = row.seenBy(work);
            if (!row.equals(Row.of(values)) && key.equals(index.key(seen))) {
                return seen;
            }
        }
        return null;
    }

    /** Names columns as the relation that writes does, where it has them. */
    private static List<String> attributes(Heap heap, List<Integer> slots, Schema schema) {
        return slots.stream()
                .map(slot -> schema.fields().stream()
                        .filter(field -> heap.slot(field) == slot)
                        .findFirst()
                        .orElseGet(() -> Objects.requireNonNull(heap.fields().get(slot)))
                        .name())
                .toList();
    }
}
