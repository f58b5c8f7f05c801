package dev.rom.core.tenant;

import dev.rom.core.error.UsageException;
import java.io.Serial;

/** A call has no tenant, names an unknown one, or would reach past its own. Nothing was written. */
public final class TenantException extends UsageException {
    @Serial
    private static final long serialVersionUID = 1;

    /** Takes a message that names the cause and the likely fix. */
    public TenantException(String message) {
        super(message);
    }
}
