package dev.rom.sample.user;

import org.jspecify.annotations.Nullable;

/** What a user says about themselves. */
public record UserProfile(
        @Nullable String bio,
        @Nullable String location,
        @Nullable String website) {}
