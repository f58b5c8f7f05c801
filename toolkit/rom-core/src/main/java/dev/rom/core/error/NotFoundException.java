package dev.rom.core.error;

import java.io.Serial;
import org.springframework.dao.EmptyResultDataAccessException;

/** Exactly one row was expected, and there is none. */
public final class NotFoundException extends EmptyResultDataAccessException {
    @Serial
    private static final long serialVersionUID = 1;

    private final String relation;

    /** Takes the name of the relation that has no such row. */
    public NotFoundException(String relation) {
        super("Expected one row of relation '" + relation + "', but found none.", 1);
        this.relation = relation;
    }

    /** Returns the relation's name. */
    public String relation() {
        return relation;
    }
}
