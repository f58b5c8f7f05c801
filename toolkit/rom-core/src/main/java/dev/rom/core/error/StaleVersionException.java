package dev.rom.core.error;

import java.io.Serial;
import org.springframework.dao.OptimisticLockingFailureException;

/** The row has changed since the caller read it. Nothing was written. */
public final class StaleVersionException extends OptimisticLockingFailureException {
    @Serial
    private static final long serialVersionUID = 1;

    private final String relation;

    /** Takes the relation's name, and a message that names the version attribute. */
    public StaleVersionException(String relation, String message) {
        super(message);
        this.relation = relation;
    }

    /** Returns the relation's name. */
    public String relation() {
        return relation;
    }
}
