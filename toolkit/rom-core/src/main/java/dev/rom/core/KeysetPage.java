package dev.rom.core;

import java.util.List;
import java.util.Optional;

/**
 * One page of rows that were found by key.
 *
 * @param items the rows
 * @param next the cursor of the next page, unless this is the last. It is safe in a URL. It is not secret: it holds
 *     the last row's sort values.
 * @param <T> a row
 */
public record KeysetPage<T>(List<T> items, Optional<String> next) {}
