package dev.rom.core.error;

import java.io.Serializable;

/**
 * One thing that is wrong with an input.
 *
 * @param field the attribute's name, or empty if it concerns the row as a whole
 * @param code a stable word for programs, such as {@code required} or {@code taken}
 * @param message a clause for people that follows the field's label, such as "is required". ROM's own never quote the
 *     input.
 */
public record ValidationError(String field, String code, String message) implements Serializable {}
