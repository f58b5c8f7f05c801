package dev.rom.core.internal.query;

import dev.rom.core.spi.NativeQuery;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the rows of a query come from. */
public sealed interface Body {
    /** The relation's dataset. */
    enum Stored implements Body {
        /** The only one. */
        DATASET
    }

    /** The result of another query. */
    record Derived(Query query) implements Body {}

    /** The rows of two queries. */
    record Union(Query left, Query right, boolean all) implements Body {}

    /** A common table expression; recursive if it has a step. */
    record Common(String name, Query query, @Nullable Query step, boolean all) implements Body {}

    /** The round before, in the step of a recursive common table expression with these columns. */
    record Recursion(String name, List<String> names) implements Body {}

    /** A query in the store's own language. */
    record Native(Node text, NativeQuery query) implements Body {}
}
