package dev.rom.core.internal.resolve;

import dev.rom.core.schema.ValueType;
import dev.rom.core.spi.Term;

/** A term with the Java type of its value. */
public record Typed(Term term, ValueType type, boolean nullable) {}
