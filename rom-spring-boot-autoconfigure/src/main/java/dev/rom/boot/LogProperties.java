package dev.rom.boot;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The {@code rom.log.*} properties. */
public class LogProperties {
    /** Whether to log every statement with its timing at INFO, rather than at DEBUG, to "dev.rom.statements". */
    private boolean statements;

    /** Time from which a statement is logged at WARN to "dev.rom.statements.slow". Off when not set. */
    private @Nullable Duration slowThreshold;

    public boolean isStatements() {
        return statements;
    }

    public void setStatements(boolean statements) {
        this.statements = statements;
    }

    public @Nullable Duration getSlowThreshold() {
        return slowThreshold;
    }

    public void setSlowThreshold(@Nullable Duration slowThreshold) {
        this.slowThreshold = slowThreshold;
    }
}
