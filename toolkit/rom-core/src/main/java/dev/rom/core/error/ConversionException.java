package dev.rom.core.error;

import java.io.Serial;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.TypeMismatchDataAccessException;

/** A value does not fit the type that it is read or written as. The message names types, never the value. */
public final class ConversionException extends TypeMismatchDataAccessException {
    @Serial
    private static final long serialVersionUID = 1;

    /** Takes a message that names the attribute and both types. */
    public ConversionException(String message) {
        super(message);
    }

    /** Takes a message that names the attribute and both types, and the underlying failure. */
    public ConversionException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
