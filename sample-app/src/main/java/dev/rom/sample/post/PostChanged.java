package dev.rom.sample.post;

/** The event that a post was created, edited or deleted. */
public record PostChanged(long id) {}
