package dev.rom.core.changeset;

import dev.rom.core.error.ValidationError;
import java.io.Serial;
import java.util.Collection;

/** Input that a type cannot take. It is an everyday outcome, so it has no stack trace, and it never quotes the input. */
final class CastFailure extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    private final String code;

    private CastFailure(String code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    static CastFailure invalid(String message) {
        return new CastFailure("invalid", message);
    }

    static CastFailure ambiguous(String reason) {
        return new CastFailure("ambiguous", "is ambiguous: " + reason);
    }

    static CastFailure inexact(String message) {
        return new CastFailure("inexact", message);
    }

    static CastFailure overflow() {
        return new CastFailure("overflow", "is beyond the range of numbers that can be stored");
    }

    static CastFailure notAmong(Collection<?> choices) {
        return new CastFailure("inclusion", Rule.among(choices));
    }

    String code() {
        return code;
    }

    ValidationError on(String field) {
        return new ValidationError(field, code, String.valueOf(getMessage()));
    }
}
