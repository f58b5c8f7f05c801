package dev.rom.core.spi;

/**
 * The rows of a window around the current one. {@link Integer#MAX_VALUE} means unbounded, and 0 the current row.
 *
 * @param preceding how many rows before it count
 * @param following how many rows after it count
 */
public record Frame(int preceding, int following) {}
