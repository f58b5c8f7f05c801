package dev.rom.sql.internal.error;

import dev.rom.core.error.CheckViolationException;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.ForeignKeyViolationException;
import dev.rom.core.error.NotNullViolationException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.UsageException;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.StoreContext;
import dev.rom.sql.dialect.Diagnostics;
import dev.rom.sql.dialect.Dialect;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.InvalidDataAccessResourceUsageException;
import org.springframework.dao.PessimisticLockingFailureException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.TransactionSystemException;

/** Turns a driver's exception into one of ROM's or Spring's, for one container's use of a gateway. */
public final class Translator {
    private static final String WITHHELD =
            "The database's message is withheld, since it may quote values. Let the container expose values to see it.";

    private final StoreContext context;
    private final Supplier<Dialect> dialect;
    private volatile List<Schema> schemas = List.of();

    public Translator(StoreContext context, Supplier<Dialect> dialect) {
        this.context = context;
        this.dialect = dialect;
    }

    /** Takes the schemas among which to look for the table of a constraint that fails on commit. */
    public void know(List<Schema> known) {
        schemas = List.copyOf(known);
    }

    /** Translates the failure of a statement. */
    public DataAccessException statement(
            SQLException failure, Schema schema, String operation, String text, @Nullable Object[] values) {
        String task =
                "The " + operation + " on relation '" + schema.relation() + "' (gateway '" + context.gateway() + "')";
        return translate(failure, dialect.get().diagnostics().diagnose(failure), schema, operation, task, text, values);
    }

    /** Translates a failure outside any relation's statement, such as that of a commit. */
    public DataAccessException task(SQLException failure, String what) {
        Diagnostics.Diagnosis diagnosis = dialect.get().diagnostics().diagnose(failure);
        Schema schema = schemas.stream()
                .filter(candidate -> candidate.dataset().name().equalsIgnoreCase(diagnosis.table()))
                .findFirst()
                .orElse(null);
        return translate(
                failure, diagnosis, schema, "", what + " on gateway '" + context.gateway() + "'", "", new Object[0]);
    }

    /** Translates a transaction manager's failure to begin or to commit. Any other of its exceptions stays as it is. */
    public RuntimeException transaction(TransactionException failure) {
        Throwable cause = failure.getCause();
        if (failure instanceof TransactionSystemException && cause instanceof SQLException sql) {
            return task(sql, "The end of a transaction");
        } else if (!(failure instanceof CannotCreateTransactionException) || cause == null) {
            return failure;
        } else if (cause instanceof UsageException refused) {
            return refused;
        }
        Throwable safe = Redaction.withoutPasswords(cause);
        return new DataAccessResourceFailureException(
                "A transaction could not begin on gateway '" + context.gateway() + "': " + safe.getMessage(), safe);
    }

    private DataAccessException translate(
            SQLException failure,
            Diagnostics.Diagnosis diagnosis,
            @Nullable Schema schema,
            String operation,
            String task,
            String text,
            @Nullable Object[] values) {
        SQLException cause =
                context.exposesValues() ? failure : Redaction.copy(failure, message(failure, diagnosis, values));
        Culprit culprit = Culprit.of(diagnosis, schema, operation);
        String relation = schema != null ? schema.relation() : diagnosis.table().isEmpty() ? "?" : diagnosis.table();
        String attribute = culprit.attributes().isEmpty()
                ? "its attribute"
                : "attribute '" + culprit.attributes().get(0) + "'";
        String said = " The database says: " + cause.getMessage();
        String shown =
                text.isEmpty() ? "" : " Statement: " + (text.length() > 2000 ? text.substring(0, 2000) + "..." : text);
        // The standard's "character not in repertoire".
        if ("22021".equals(failure.getSQLState())) {
            return ConversionException.ofInput(
                    task + " has text with a character that the database cannot hold, such as NUL.", cause);
        }
        return switch (diagnosis.kind()) {
            case UNIQUE -> new UniqueViolationException(relation, culprit.constraint(), culprit.attributes(), cause);
            case FOREIGN_KEY ->
                new ForeignKeyViolationException(relation, culprit.constraint(), culprit.attributes(), cause);
            case NOT_NULL -> new NotNullViolationException(relation, culprit.constraint(), culprit.attributes(), cause);
            case CHECK -> new CheckViolationException(relation, culprit.constraint(), culprit.attributes(), cause);
            case TOO_LONG ->
                new DataIntegrityViolationException(
                        task + " has a value that is too long for " + attribute + ".", cause);
            case OUT_OF_RANGE ->
                new DataIntegrityViolationException(
                        task + " has a value that is out of range for " + attribute + ".", cause);
            case BAD_VALUE ->
                new DataIntegrityViolationException(
                        task + " has a value that the database refuses (SQLSTATE " + failure.getSQLState()
                                + "), such as one" + " that is not valid for " + attribute + ", or a divisor of zero.",
                        cause);
            case CARDINALITY ->
                new SeveralValuesException(
                        task + " has a subquery that stands for one value but finds several rows.", cause);
            case CONFLICT ->
                new PessimisticLockingFailureException(
                        task + " lost a deadlock or a serialization conflict. Run the whole transaction again.", cause);
            case LOCK ->
                new CannotAcquireLockException(task + " did not get a lock that another transaction holds.", cause);
            case TIMEOUT -> new QueryTimeoutException(task + " ran out of time or was cancelled.", cause);
            case CONNECTION ->
                new DataAccessResourceFailureException(
                        task + " lost its connection. A write that was being committed may or may not have happened."
                                + said,
                        cause);
            case LIMIT ->
                new InvalidDataAccessResourceUsageException(
                        task + " passes a limit of the database (dialect "
                                + dialect.get().name() + "). Split it up." + said,
                        cause);
            case STATEMENT -> new InvalidDataAccessResourceUsageException(task + " was refused." + said + shown, cause);
            case OTHER -> new UncategorizedSQLException(task + " failed", null, cause);
        };
    }

    private static String message(SQLException failure, Diagnostics.Diagnosis diagnosis, @Nullable Object[] values) {
        return switch (diagnosis.kind()) {
            case CONFLICT, LOCK, TIMEOUT, CONNECTION, LIMIT, STATEMENT ->
                Redaction.withoutValues(failure.getMessage(), values);
            case OTHER -> values.length == 0 ? Redaction.withoutValues(failure.getMessage(), values) : WITHHELD;
            default -> WITHHELD;
        };
    }
}
