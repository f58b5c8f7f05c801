package dev.rom.core;

import dev.rom.core.error.UsageException;
import dev.rom.transform.Mapping;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The mappers that {@link Mapper}'s own methods make. */
final class Mappers {
    private Mappers() {}

    static <T> Mapper<T> of(Mapping<T> mapping) {
        Mapper<T> whole = Mapper.ofMaps(mapping.build());
        return mapping.mergesRows() ? whole : new Single<>(whole);
    }

    /** Returns a mapper under a name, and on a relation if one is given. */
    static <T> Mapper<T> registered(Mapper<T> mapper, String name, Optional<Class<? extends Relation<?>>> relation) {
        Mapper<T> named = new Named<>(mapper, name, relation);
        return mapper instanceof Mapper.EachRow<T> ? new Single<>(named) : named;
    }

    static <T> Mapper<T> chain(Mapper<?> first, Mapper<T> second) {
        Mapper<T> both = rows ->
                second.mapAll(first.mapAll(rows).stream().map(Mappers::struct).toList());
        return first instanceof Mapper.EachRow<?> && second instanceof Mapper.EachRow<T> ? new Single<>(both) : both;
    }

    private static Struct struct(@Nullable Object result) {
        if (result instanceof Struct struct) {
            return struct;
        }
        if (result instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            map.forEach((key, value) -> row.put(String.valueOf(key), value));
            return Struct.of(row);
        }
        throw new UsageException("A mapper that another follows must give Structs or Maps, but it gave "
                + (result == null ? "null" : "a " + result.getClass().getSimpleName())
                + ". Put it last, or go on with map(...).");
    }

    private record Named<T>(Mapper<T> mapper, String name, Optional<Class<? extends Relation<?>>> relation)
            implements Mapper<T> {
        @Override
        public List<T> mapAll(List<Struct> rows) {
            return mapper.mapAll(rows);
        }
    }

    /** A mapper that is known to give one result for each row. It still takes whole lists, so that failures count rows. */
    private record Single<T>(Mapper<T> mapper) implements Mapper.EachRow<T> {
        @Override
        public T map(Struct row) {
            return mapper.mapAll(List.of(row)).get(0);
        }

        @Override
        public List<T> mapAll(List<Struct> rows) {
            return mapper.mapAll(rows);
        }

        @Override
        public String name() {
            return mapper.name();
        }

        @Override
        public Optional<Class<? extends Relation<?>>> relation() {
            return mapper.relation();
        }
    }
}
