package dev.rom.sample.post;

import org.jspecify.annotations.Nullable;

/** Which posts to list. Parts that are null do not count. */
public record PostFilter(
        @Nullable Long userId,
        @Nullable Long categoryId,
        @Nullable String tag,
        @Nullable Boolean published) {}
