package dev.rom.sql.internal.mysql;

import dev.rom.core.spi.RowLock;
import dev.rom.sql.dialect.Clauses;
import dev.rom.sql.internal.standard.StandardDialect;
import org.jspecify.annotations.Nullable;

/**
 * The clauses of MySQL and MariaDB.
 *
 * @param sharedWithoutWaiting whether a shared lock may fail or skip. MySQL has other words for that than MariaDB.
 */
record MySqlClauses(boolean sharedWithoutWaiting) implements Clauses {
    @Override
    public String paging(boolean limit, boolean offset) {
        return "LIMIT " + (limit ? "{0}" : Long.MAX_VALUE) + (offset ? " OFFSET {1}" : "");
    }

    @Override
    public @Nullable String lock(RowLock lock, String alias) {
        if (lock.shared() && lock.whenHeld() != RowLock.WhenHeld.WAIT && !sharedWithoutWaiting) {
            return null;
        }
        return (lock.shared() ? "LOCK IN SHARE MODE" : "FOR UPDATE") + StandardDialect.waiting(lock);
    }

    @Override
    public String defaultRow() {
        return "() VALUES ()";
    }

    /** The update takes the exclusive lock, and then fails, since its subquery has two rows. */
    @Override
    public String lockOnConflict(String column) {
        return "ON DUPLICATE KEY UPDATE " + column + " = (SELECT NULL UNION ALL SELECT NULL)";
    }

    @Override
    public String inNothing(boolean negated) {
        return (negated ? "NOT " : "") + "IN (SELECT NULL FROM DUAL WHERE 1 = 0)";
    }
}
