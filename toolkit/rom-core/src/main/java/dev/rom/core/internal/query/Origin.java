package dev.rom.core.internal.query;

/** Leads to a relation's place in a container, which may not have been built yet. */
@FunctionalInterface
public interface Origin {
    /** Returns the model, or says why there is none. */
    Model model();
}
