package dev.rom.transform;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One application of a {@link Mapping}. It tracks the input row at hand, for a failure to name. */
final class MappingRun {

    /** Some keys of the input row with this index. */
    private record Part(int index, Map<String, @Nullable Object> row) {}

    private int current;

    List<@Nullable Object> map(MappingLevel level, @Nullable Object rows) {
        List<Part> parts = new ArrayList<>();
        Items.forEach(rows, row -> parts.add(new Part(parts.size(), Row.read(row))));
        try {
            return many(level, parts, false);
        } catch (RuntimeException e) {
            throw TransformException.from(e).inRow(current);
        }
    }

    private List<@Nullable Object> many(MappingLevel level, List<Part> parts, boolean distinct) {
        List<@Nullable Object> results = new ArrayList<>();
        Map<MatchKey, List<Part>> buckets = new LinkedHashMap<>();
        for (Part part : parts) {
            Part ready = prepare(level, part);
            if (level.lists == 0 && !distinct) {
                results.add(one(level, List.of(ready), false));
            } else {
                MatchKey identity = MatchKey.of(Row.filter(ready.row(), key -> !level.gathers(key)));
                buckets.computeIfAbsent(identity, unused -> new ArrayList<>()).add(ready);
            }
        }
        buckets.values().forEach(bucket -> results.add(one(level, bucket, distinct || level.lists > 1)));
        return results;
    }

    private Part prepare(MappingLevel level, Part part) {
        current = part.index();
        Map<String, @Nullable Object> row = part.row();
        if (!level.prefix.isEmpty()) {
            row = Keys.rename(row, key -> Keys.strip(key, level.prefix));
        }
        if (!level.excluded.isEmpty()) {
            row = Row.filter(row, key -> !level.excluded.contains(key));
        }
        for (Declaration.Nested nested : level.unwrapped) {
            Row.require(row, nested.name());
            row = Keys.mapValue(row, nested.name(), value -> lifted(nested.level(), value));
            row = Nesting.unwrap(row, nested.name(), Set.of(), "");
        }
        return new Part(part.index(), row);
    }

    private @Nullable Object lifted(MappingLevel level, @Nullable Object value) {
        return value == null ? Keys.add(new Row().toMap(), level.declared) : single(level, value);
    }

    private @Nullable Object single(MappingLevel level, Object row) {
        return one(level, List.of(prepare(level, new Part(current, Row.read(row)))), false);
    }

    /** The result for rows that differ only in what is gathered into lists. */
    private @Nullable Object one(MappingLevel level, List<Part> bucket, boolean distinct) {
        Part first = bucket.get(0);
        current = first.index();
        Row mapped = new Row();
        first.row().forEach((key, value) -> {
            // A key that both this level and a nested one declare, such as an id, goes to both.
            if (level.sources.contains(key) || !level.handsOn(key)) {
                mapped.add(level.renames.getOrDefault(key, key), value);
            }
        });
        level.renames.keySet().forEach(key -> Row.require(first.row(), key));
        for (Declaration.Nested taker : level.takers) {
            mapped.add(taker.name(), Row.<@Nullable Object>at(taker.name(), () -> take(taker, bucket, distinct)));
            current = first.index();
        }
        return finish(level, mapped.toMap());
    }

    private @Nullable Object take(Declaration.Nested taker, List<Part> bucket, boolean distinct) {
        MappingLevel level = taker.level();
        List<Part> parts = new ArrayList<>();
        for (Part part : bucket) {
            Map<String, @Nullable Object> taken = Row.filter(part.row(), level::takes);
            if (taken.isEmpty()) {
                current = part.index();
                throw new TransformException("the row has none of its keys ("
                        + (level.prefix.isEmpty() ? String.join(", ", level.sources) : level.prefix + "*")
                        + "). Keys: " + part.row().keySet());
            }
            if (!Row.isBlank(taken)) {
                parts.add(new Part(part.index(), taken));
            }
        }
        if (taker.kind() == Declaration.Kind.GROUP) {
            return many(level, parts, distinct);
        }
        parts.replaceAll(part -> prepare(level, part));
        return parts.isEmpty() ? null : one(level, parts, distinct);
    }

    private @Nullable Object finish(MappingLevel level, Map<String, @Nullable Object> row) {
        for (Declaration.Nested nested : level.embedded) {
            Object value = Row.require(row, nested.name());
            if (value != null) {
                row.put(nested.name(), Row.<@Nullable Object>at(nested.name(), () -> embed(nested.level(), value)));
            }
        }
        for (Declaration.Coerce coerce : level.coercions) {
            row.put(coerce.name(), coerce.function().applyAt(coerce.name(), Row.require(row, coerce.name())));
        }
        for (Declaration.Compute compute : level.computed) {
            row.put(compute.name(), compute.function().applyAt(compute.name(), Row.copy(row)));
        }
        return level.result.apply(level.only ? Row.filter(row, level.declared::contains) : row);
    }

    private @Nullable Object embed(MappingLevel level, Object value) {
        return value instanceof Iterable<?> ? new MappingRun().map(level, value) : single(level, value);
    }
}
