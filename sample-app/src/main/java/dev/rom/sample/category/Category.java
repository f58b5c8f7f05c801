package dev.rom.sample.category;

/** A category. */
public record Category(long id, String name) {}
