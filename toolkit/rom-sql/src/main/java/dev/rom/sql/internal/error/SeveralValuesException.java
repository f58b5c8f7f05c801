package dev.rom.sql.internal.error;

import java.io.Serial;
import org.springframework.dao.DataIntegrityViolationException;

/** A subquery that stands for one value has several rows. An emulated upsert provokes it on purpose. */
public final class SeveralValuesException extends DataIntegrityViolationException {
    @Serial
    private static final long serialVersionUID = 1;

    SeveralValuesException(String message, Throwable cause) {
        super(message, cause);
    }
}
