package dev.rom.core.error;

import java.io.Serial;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** The calling code asks for something that cannot work, whatever the data. Nothing was written. */
public class UsageException extends InvalidDataAccessApiUsageException {
    @Serial
    private static final long serialVersionUID = 1;

    /** Takes a message that names the cause and the likely fix. */
    public UsageException(String message) {
        super(message);
    }

    /** Takes a message that names the cause and the likely fix, and the underlying failure. */
    public UsageException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
