package dev.rom.core.error;

import java.io.Serial;

/** The gateway cannot do what was asked, and did none of it. */
public final class UnsupportedCapabilityException extends UsageException {
    @Serial
    private static final long serialVersionUID = 1;

    /** Takes a message that names the relation, the gateway and what it lacks. */
    public UnsupportedCapabilityException(String message) {
        super(message);
    }
}
