package dev.rom.core.error;

import java.io.Serial;
import org.springframework.dao.IncorrectResultSizeDataAccessException;

/** At most one row was expected, and several match. A write that raises this has changed nothing. */
public final class TooManyRowsException extends IncorrectResultSizeDataAccessException {
    @Serial
    private static final long serialVersionUID = 1;

    private final String relation;

    /** Takes the name of the relation in which several rows match. */
    public TooManyRowsException(String relation) {
        this(
                relation,
                "Expected at most one row of relation '" + relation
                        + "', but several match. Restrict it further, or use the form that takes many rows.");
    }

    /** Takes that name, and a message that says which rows should have been one. */
    public TooManyRowsException(String relation, String message) {
        super(message, 1);
        this.relation = relation;
    }

    /** Returns the relation's name. */
    public String relation() {
        return relation;
    }
}
