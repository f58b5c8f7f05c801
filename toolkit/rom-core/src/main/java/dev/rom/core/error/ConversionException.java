package dev.rom.core.error;

import java.io.Serial;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.TypeMismatchDataAccessException;

/** A value does not fit the type that it is read or written as. The message names types, never the value. */
public final class ConversionException extends TypeMismatchDataAccessException {
    @Serial
    private static final long serialVersionUID = 1;

    private final boolean input;

    /** Takes a message that names the attribute and both types. */
    public ConversionException(String message) {
        this(message, null, false);
    }

    /** Takes a message that names the attribute and both types, and the underlying failure. */
    public ConversionException(String message, @Nullable Throwable cause) {
        this(message, cause, false);
    }

    private ConversionException(String message, @Nullable Throwable cause, boolean input) {
        super(message, cause);
        this.input = input;
    }

    /** Returns the error for a value that the caller gave, to write or to compare with. */
    public static ConversionException ofInput(String message, @Nullable Throwable cause) {
        return new ConversionException(message, cause, true);
    }

    /** Tells whether the caller gave the value. If not, it was read from the store. */
    public boolean isOfInput() {
        return input;
    }
}
