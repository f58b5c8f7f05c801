package dev.rom.core.error;

import java.io.Serial;

/**
 * Input that may come from an end user was refused: an unknown key or sort name, a damaged cursor, a page out of
 * bounds. The message holds no statement text. Nothing was written.
 */
public final class InvalidInputException extends UsageException {
    @Serial
    private static final long serialVersionUID = 1;

    /** Takes a message that names the cause and the likely fix. */
    public InvalidInputException(String message) {
        super(message);
    }
}
