package dev.rom.core;

import dev.rom.core.internal.naming.Names;
import java.util.List;
import java.util.Optional;
import org.springframework.util.ClassUtils;

/**
 * Maps the rows of a relation, as a whole. Register one with the container, or make it a bean, to use it by name.
 * It must be thread-safe.
 *
 * @param <T> what it gives
 */
@FunctionalInterface
public interface Mapper<T> {
    /** Maps all rows of a read or a command. It may give more or fewer results than there are rows. */
    List<T> mapAll(List<Struct> rows);

    /** Returns the name to register it by. By default {@code UserSummaryMapper} is {@code user_summary}. */
    default String name() {
        return Names.snakeCase(ClassUtils.getUserClass(this).getSimpleName().replaceFirst("(?<=.)Mapper$", ""));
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
