package dev.rom.sql.dialect;

import dev.rom.core.spi.RowLock;
import org.jspecify.annotations.Nullable;

/** The clauses that databases spell differently. The defaults are standard SQL. */
public interface Clauses {
    /** Returns what ends a query with a limit, an offset or both. {@code {0}} is the limit, {@code {1}} the offset. */
    default String paging(boolean limit, boolean offset) {
        return ((offset ? "OFFSET {1} ROWS " : "") + (limit ? "FETCH FIRST {0} ROWS ONLY" : "")).strip();
    }

    /** Returns the clause that locks the rows of the source with this quoted alias, or null if there is none. */
    default @Nullable String lock(RowLock lock, String alias) {
        return !lock.shared() && lock.whenHeld() == RowLock.WhenHeld.WAIT ? "FOR UPDATE" : null;
    }

    /** Returns how a grouping or an order refers to an output, given its position from 1 and its quoted name. */
    default String output(int position, String name) {
        return Integer.toString(position);
    }

    /** Returns what stands before a query to ask for its plan. */
    default String explain() {
        return "EXPLAIN";
    }

    /** Returns what follows the table in an insert of one row of defaults. */
    default String defaultRow() {
        return "DEFAULT VALUES";
    }

    /**
     * Returns what makes an insert that meets a taken key lock that row exclusively as it fails, or nothing. It keeps
     * emulated upserts from deadlocking on a database that would take a shared lock.
     *
     * @param column a quoted column of the table
     */
    default String lockOnConflict(String column) {
        return "";
    }

    /** Returns a predicate, without its left side, that holds for no value: what {@code IN ()} would be. */
    default String inNothing(boolean negated) {
        return (negated ? "NOT " : "") + "IN (SELECT NULL WHERE 1 = 0)";
    }
}
