package dev.rom.core.internal.query;

/** An association to load into each row, by a statement of its own or, if wrapped, by a join. */
public record Nested(String name, Query view, boolean wrapped) {}
