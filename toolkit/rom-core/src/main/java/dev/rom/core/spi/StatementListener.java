package dev.rom.core.spi;

import org.jspecify.annotations.Nullable;

/** Hears of each statement, on the thread that sends it. What it throws is logged and does not fail the statement. */
@FunctionalInterface
public interface StatementListener {
    /** Called before the statement is sent. Returns what to call when it has ended. */
    Completion started(StatementEvent statement);

    /** Hears of a statement's end. */
    @FunctionalInterface
    interface Completion {
        /** Does nothing. */
        Completion NONE = (rows, failure) -> {};

        /**
         * Called once.
         *
         * @param rows the number of rows read or written, or -1 if it is not known
         * @param failure what went wrong, or null
         */
        void finished(long rows, @Nullable Throwable failure);
    }
}
