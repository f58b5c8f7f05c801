package dev.rom.core.spi;

/**
 * A further source of a query.
 *
 * @param kind which unmatched rows stay
 * @param from the source
 * @param on the condition
 */
public record Join(Kind kind, From from, Term on) {
    /** Which unmatched rows stay. */
    public enum Kind {
        /** None. */
        INNER,
        /** Those of the earlier sources. */
        LEFT,
        /** Those of this source. */
        RIGHT
    }
}
