package dev.rom.core.spi;

import java.util.Iterator;

/**
 * Rows that arrive as they are asked for, in bounded memory. Used by one thread at a time, and always closed.
 *
 * @param <T> the mapped row
 */
public interface RowCursor<T> extends Iterator<T>, AutoCloseable {
    /** Releases what the cursor holds. Closing twice is harmless. */
    @Override
    void close();
}
