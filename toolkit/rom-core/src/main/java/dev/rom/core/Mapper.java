package dev.rom.core;

import dev.rom.core.internal.naming.Names;
import dev.rom.transform.Mapping;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * Maps the rows of a relation, as a whole. Register one with the container, or make it a bean, to use it by name.
 * It must be thread-safe.
 *
 * @param <T> what it gives
 */
@FunctionalInterface
public interface Mapper<T> {
    /** Returns a mapper of one row at a time. */
    static <T> Mapper<T> eachRow(Function<? super Struct, ? extends T> function) {
        return (EachRow<T>) function::apply;
    }

    /** Returns a declarative mapping as a mapper. It serves streams too, unless it groups or folds. */
    static <T> Mapper<T> of(Mapping<T> mapping) {
        return Mappers.of(mapping);
    }

    /** Returns a transformation, or any function of all rows as {@linkplain Relation#asMaps plain maps}, as a mapper. */
    static <T> Mapper<T> ofMaps(Function<? super List<Map<String, @Nullable Object>>, ? extends List<T>> function) {
        return rows -> function.apply(rows.stream().map(PlainMaps::of).toList());
    }

    /** Maps all rows of a read or a command. It may give more or fewer results than there are rows. */
    List<T> mapAll(List<Struct> rows);

    /**
     * Returns the name to register it by. By default {@code UserSummaryMapper} is {@code user_summary}. A lambda or
     * an anonymous class has the empty name, and is found by none unless it is given one.
     */
    default String name() {
        Class<?> type = ClassUtils.getUserClass(this);
        return type.isSynthetic() ? "" : Names.snakeCase(type.getSimpleName().replaceFirst("(?<=.)Mapper$", ""));
    }

    /** Returns this mapper under a name, for every relation. */
    default Mapper<T> named(String name) {
        return Mappers.registered(this, name, Optional.empty());
    }

    /** Returns this mapper under a name on one relation. */
    default Mapper<T> named(Class<? extends Relation<?>> relation, String name) {
        return Mappers.registered(this, name, Optional.of(relation));
    }

    /** Returns a mapper that hands this one's results, which must be structs or maps, to another. */
    default <U> Mapper<U> then(Mapper<U> next) {
        return Mappers.chain(this, next);
    }

    /** Returns the relation to register it on. By default it serves every relation. */
    default Optional<Class<? extends Relation<?>>> relation() {
        return Optional.empty();
    }

    /**
     * A mapper of one row at a time, which therefore also serves streams.
     *
     * @param <T> what it gives
     */
    @FunctionalInterface
    interface EachRow<T> extends Mapper<T> {
        /** Maps one row. */
        T map(Struct row);

        @Override
        @SuppressWarnings("FunctionalInterfaceMethodChanged") // both methods give the same results
        default List<T> mapAll(List<Struct> rows) {
            return rows.stream().map(this::map).toList();
        }
    }
}
