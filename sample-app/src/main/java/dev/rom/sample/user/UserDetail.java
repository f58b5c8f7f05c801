package dev.rom.sample.user;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A user with their profile, which is loaded because a component has the association's name. */
public record UserDetail(
        long id,
        String name,
        String email,
        @Nullable Integer age,
        boolean active,
        Instant createdAt,
        Instant updatedAt,
        Optional<UserProfile> profile) {}
