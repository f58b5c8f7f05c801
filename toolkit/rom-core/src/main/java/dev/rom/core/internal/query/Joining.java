package dev.rom.core.internal.query;

import dev.rom.core.spi.Join;

/**
 * A joined view.
 *
 * @param as what the enclosing query knows it as
 * @param own false for a join that only serves to load an association, and so takes no part in the order
 */
public record Joining(Join.Kind kind, Query view, Qualifier as, Node on, boolean own) {}
