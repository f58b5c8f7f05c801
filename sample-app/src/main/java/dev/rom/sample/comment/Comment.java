package dev.rom.sample.comment;

import dev.rom.sample.user.Author;
import java.time.Instant;

/** A comment with its author. */
public record Comment(long id, String body, Author author, Instant createdAt) {}
