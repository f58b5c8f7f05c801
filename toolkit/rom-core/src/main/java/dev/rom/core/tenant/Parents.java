package dev.rom.core.tenant;

import dev.rom.core.Condition;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.internal.run.Keys;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.schema.Field;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Looks for keys, given as a child stores them, among one tenant's rows of a relation. */
final class Parents {
    private static final int MOST_KEYS = 1000;
    private static final int MOST_COMPOSITE_KEYS = 100;

    private final Relation<?> rows;
    private final List<Field> key;

    Parents(Relation<?> rows, List<String> key) {
        this.rows = rows;
        this.key = key.stream().map(rows.schema()::field).toList();
    }

    /** Returns the keys that no row has exactly. */
    List<Object[]> notFound(Collection<Object[]> keys) {
        List<Object[]> possible =
                keys.stream().map(this::converted).flatMap(Optional::stream).toList();
        Relation<?> selected = rows.select(key.stream().map(Field::name).toArray(String[]::new));
        int most = key.size() == 1 ? MOST_KEYS : MOST_COMPOSITE_KEYS;
        Set<Object> found = new HashSet<>();
        for (int from = 0; from < possible.size(); from += most) {
            Condition among = among(possible.subList(from, Math.min(possible.size(), from + most)));
            for (Struct row : selected.where(among).toList()) {
                found.add(Keys.normal(key.stream()
                        .map(field -> field.type().toStored(row.get(field.name())))
                        .toArray()));
            }
        }
        return keys.stream()
                .filter(given -> converted(given)
                        .map(Keys::normal)
                        .filter(found::contains)
                        .isEmpty())
                .toList();
    }

    /** Tells whether the store finds a key that Java does not, as under a case-blind collation. */
    boolean matchesLoosely(Object[] given) {
        return key.stream().anyMatch(field -> field.type().stored().matchesLoosely())
                && converted(given)
                        .filter(parts -> rows.where(equal(parts)).exists())
                        .isPresent();
    }

    private Condition among(List<Object[]> keys) {
        if (key.size() > 1) {
            return Condition.anyOf(keys.stream().map(this::equal).toList());
        }
        Field only = key.get(0);
        return rows.attr(only.name())
                .in(keys.stream().map(parts -> only.type().fromStored(parts[0])).toList());
    }

    private Condition equal(Object[] parts) {
        return Condition.allOf(IntStream.range(0, parts.length)
                .mapToObj(i -> rows.attr(key.get(i).name()).eq(key.get(i).type().fromStored(parts[i])))
                .toList());
    }

    /** Returns a key as this relation stores it, unless none of its rows can have it. */
    private Optional<Object[]> converted(Object[] given) {
        Object[] parts = new Object[given.length];
        for (int i = 0; i < parts.length; i++) {
            Object part = Conversions.key(given[i], key.get(i).type().stored().javaType());
            if (part == null) {
                return Optional.empty();
            }
            parts[i] = part;
        }
        return Optional.of(parts);
    }
}
