package dev.rom.sample.transfer;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One user in a file.
 *
 * @param line the line on which it begins, from 1
 * @param values its values by the names of the user's fields
 * @param fault why the values cannot be trusted, if they cannot
 */
record Row(long line, Map<String, Object> values, @Nullable String fault) {}
