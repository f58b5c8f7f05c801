package dev.rom.example;

import java.time.Instant;

/** A post. */
// example: standalone-post
public record Post(long id, String title, Stats stats, Instant createdAt, Instant updatedAt) {}
// end example
