package dev.rom.core.error;

import java.util.List;
import java.util.Optional;

/** What every constraint violation tells, as far as the store does. */
public sealed interface Violation
        permits UniqueViolationException,
                ForeignKeyViolationException,
                NotNullViolationException,
                CheckViolationException {
    /** Returns the name of the relation that was written to. */
    String relation();

    /** Returns the constraint's name, if the store tells it. */
    Optional<String> constraint();

    /** Returns the attributes that the constraint covers; empty if the store does not tell. */
    List<String> attributes();
}
