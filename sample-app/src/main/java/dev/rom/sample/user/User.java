package dev.rom.sample.user;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A user. */
public record User(
        long id,
        String name,
        String email,
        @Nullable Integer age,
        boolean active,
        Instant createdAt,
        Instant updatedAt) {}
