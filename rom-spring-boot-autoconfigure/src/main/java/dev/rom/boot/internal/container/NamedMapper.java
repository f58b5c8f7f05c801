package dev.rom.boot.internal.container;

import dev.rom.core.Mapper;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.internal.naming.Names;
import java.util.List;
import java.util.Optional;

/** A lambda or an anonymous mapper, which has no class name to be known by, under the name of its bean. */
final class NamedMapper {
    private NamedMapper() {}

    static Object of(String bean, Object component) {
        if (component instanceof Mapper<?> mapper
                && (component.getClass().isSynthetic() || mapper.name().isEmpty())) {
            String name = Names.snakeCase(bean.replaceFirst("(?<=.)Mapper$", ""));
            return mapper instanceof Mapper.EachRow<?> each ? new OfEachRow<>(name, each) : new OfAll<>(name, mapper);
        }
        return component;
    }

    private record OfAll<T>(String name, Mapper<T> mapper) implements Mapper<T> {
        @Override
        public List<T> mapAll(List<Struct> rows) {
            return mapper.mapAll(rows);
        }

        @Override
        public Optional<Class<? extends Relation<?>>> relation() {
            return mapper.relation();
        }
    }

    private record OfEachRow<T>(String name, Mapper.EachRow<T> mapper) implements Mapper.EachRow<T> {
        @Override
        public T map(Struct row) {
            return mapper.map(row);
        }

        @Override
        public Optional<Class<? extends Relation<?>>> relation() {
            return mapper.relation();
        }
    }
}
