package dev.rom.sample.user;

import org.jspecify.annotations.Nullable;

/** What to look for. Parts that are null do not count. */
public record UserFilter(
        @Nullable String name,
        @Nullable Integer minAge,
        @Nullable Integer maxAge,
        @Nullable Boolean active) {}
