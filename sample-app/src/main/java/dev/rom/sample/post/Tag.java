package dev.rom.sample.post;

import com.fasterxml.jackson.annotation.JsonValue;

/** A tag. In JSON it is its name, which is also how a post's input gives it. */
public record Tag(@JsonValue String name) {}
