package dev.rom.elasticsearch.internal;

import org.jspecify.annotations.Nullable;

/**
 * A stored document.
 *
 * @param row its values, and after them its score
 */
record Hit(String id, long sequence, long term, @Nullable Object[] row) {}
