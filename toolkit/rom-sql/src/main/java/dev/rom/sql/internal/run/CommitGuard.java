package dev.rom.sql.internal.run;

import dev.rom.core.error.UsageException;
import java.sql.Connection;
import java.sql.SQLException;
import org.springframework.dao.PessimisticLockingFailureException;
import org.springframework.transaction.support.TransactionSynchronization;

/**
 * Stops the commit of a transaction that the database has given up, whose failure the application caught. PostgreSQL's
 * driver would report success and store nothing. After a deadlock the others would store only what came later.
 *
 * @param rolledBack whether the transaction is known to be over. If not, a savepoint may have saved it.
 */
record CommitGuard(String gateway, Connection connection, boolean rolledBack) implements TransactionSynchronization {
    private static final String IN_FAILED_TRANSACTION = "25P02";

    /** Throws no TransactionException, after which Spring would skip the rollback. */
    @Override
    public void beforeCommit(boolean readOnly) {
        if (rolledBack) {
            throw new PessimisticLockingFailureException(
                    "The transaction on gateway '" + gateway + "' lost a deadlock"
                            + " or a serialization conflict, and went on. Nothing is committed. Run the whole transaction again.");
        }
        if (isAborted()) {
            throw new UsageException("A statement failed in the transaction on gateway '" + gateway + "', so the"
                    + " database has given it up. Nothing is committed. Put what may fail under a savepoint.");
        }
    }

    private boolean isAborted() {
        try {
            connection.setSavepoint();
            return false;
        } catch (SQLException refused) {
            // The commit itself reports any other trouble.
            return IN_FAILED_TRANSACTION.equals(refused.getSQLState());
        }
    }
}
