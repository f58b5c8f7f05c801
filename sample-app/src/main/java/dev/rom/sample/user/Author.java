package dev.rom.sample.user;

/** As much of a user as a byline needs. Only these columns are selected. */
public record Author(long id, String name) {}
