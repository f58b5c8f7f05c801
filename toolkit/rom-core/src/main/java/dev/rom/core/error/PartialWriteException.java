package dev.rom.core.error;

import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.dao.DataAccessException;

/**
 * A store without atomic bulk writes wrote some rows of a call and not others. The rows that it wrote stay written.
 */
public final class PartialWriteException extends DataAccessException {
    @Serial
    private static final long serialVersionUID = 1;

    private static final int LISTED = 20;

    private final String relation;
    private final long written;
    private final Failure[] failures;

    /**
     * A row that was not written, or of which that is not known.
     *
     * @param row its position from 0: in the input of a create or an upsert, or among the rows that a change matched
     * @param id the store's id for it. It is made of the row's primary key, so messages leave it out.
     * @param cause what a write of that row alone would have thrown
     */
    public record Failure(long row, String id, DataAccessException cause) implements Serializable {}

    /** Takes the relation's name, the number of rows written, and at least one failure. */
    public PartialWriteException(String relation, long written, List<Failure> failures) {
        super(describe(relation, written, failures), failures.get(0).cause());
        this.relation = relation;
        this.written = written;
        this.failures = failures.toArray(Failure[]::new);
    }

    /** Returns the relation's name. */
    public String relation() {
        return relation;
    }

    /** Returns the number of rows that are known to be written. */
    public long written() {
        return written;
    }

    /** Returns each failed row, in order. */
    public List<Failure> failures() {
        return List.of(failures);
    }

    private static String describe(String relation, long written, List<Failure> failures) {
        return "A write to relation '" + relation + "' stored " + written + " rows, which stay, and failed for "
                + failures.size() + ":"
                + failures.stream()
                        .limit(LISTED)
                        .map(failure -> "\n - Row " + (failure.row() + 1) + ": "
                                + failure.cause().getMessage())
                        .collect(Collectors.joining())
                + (failures.size() > LISTED ? "\nSee failures() for the others." : "");
    }
}
