package dev.rom.core;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.plan.Target;
import dev.rom.core.internal.query.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What rows are read as, and the user's functions that they then go through.
 *
 * @param target a class or a {@link Target}
 * @param after all the functions as one, or null if there are none
 * @param whole whether any of them needs all rows at once
 */
record Pipeline(Object target, @Nullable UnaryOperator<List<Object>> after, boolean whole) {
    static final Pipeline STRUCTS = to(Struct.class);
    static final Pipeline VALUES = to(Target.VALUE);
    static final Pipeline COUNT_ONLY = to(Target.NOTHING);

    static Pipeline to(Object target) {
        return new Pipeline(target, null, false);
    }

    Pipeline then(UnaryOperator<List<Object>> step, boolean needsAll) {
        UnaryOperator<List<Object>> before = after;
        return new Pipeline(target, before == null ? step : rows -> step.apply(before.apply(rows)), whole || needsAll);
    }

    /** Takes a list that it may change, and returns an unmodifiable one. */
    @SuppressWarnings("unchecked") // the Rows that hold this pipeline were typed as it was built
    <T> List<T> apply(List<Object> rows) {
        return (List<T>) Collections.unmodifiableList(after == null ? rows : after.apply(rows));
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
    <T> T applyToOne(@Nullable Object row) {
        return (T)
                (after == null
                        ? row
                        : after.apply(new ArrayList<>(Collections.singletonList(row)))
                                .get(0));
    }

    void requireRowByRow(String operation, Query query) {
        if (whole) {
            throw new UsageException("A mapper of " + query.model().describe() + " needs all rows at once, so "
                    + operation + " cannot be used with it. Use toList(), eachBatch(...) or a mapper of single rows.");
        }
    }
}
