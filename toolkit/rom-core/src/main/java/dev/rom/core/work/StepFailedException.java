package dev.rom.core.work;

import java.io.Serial;
import org.springframework.dao.DataAccessException;

/** A step of a unit of work threw, and all steps were undone. The cause is what it threw. */
public final class StepFailedException extends DataAccessException {
    @Serial
    private static final long serialVersionUID = 1;

    private final String step;

    StepFailedException(String step, RuntimeException cause) {
        super("Step '" + step + "' of a unit of work failed, so nothing was written: " + cause.getMessage(), cause);
        this.step = step;
    }

    /** Returns the name of the step that failed. */
    public String step() {
        return step;
    }
}
