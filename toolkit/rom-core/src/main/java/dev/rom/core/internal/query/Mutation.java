package dev.rom.core.internal.query;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A write as it was asked for.
 *
 * @param target the rows to change; for an insert, the relation
 * @param names the attributes that are inserted
 * @param values the new values of an update, or of an upsert's update
 * @param conflictKey makes an insert an upsert
 * @param source what a copy reads
 */
public record Mutation(
        Kind kind,
        Query target,
        List<String> names,
        List<Selection> values,
        List<String> conflictKey,
        @Nullable Query source,
        boolean atMostOne) {
    /** What is done. */
    public enum Kind {
        /** An insert or upsert. */
        INSERT,
        /** An update. */
        UPDATE,
        /** A delete. */
        DELETE,
        /** An insert from a query. */
        COPY
    }
}
