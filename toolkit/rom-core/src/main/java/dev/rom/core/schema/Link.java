package dev.rom.core.schema;

import java.util.List;

/**
 * An association whose keys are settled.
 *
 * @param name the association's name
 * @param many whether it leads to any number of rows rather than to at most one
 * @param hops the steps from the owner to the target: one, or several for an association through other relations
 */
public record Link(String name, boolean many, List<Hop> hops) {
    /** Copies the list. */
    public Link {
        hops = List.copyOf(hops);
    }

    /** Returns the name of the relation that the association leads to. */
    public String target() {
        return hops.get(hops.size() - 1).to();
    }

    /**
     * One step, on which the two lists of attributes are equal pair by pair.
     *
     * @param from the name of the relation that the step leaves
     * @param fromKey attributes of that relation
     * @param to the name of the relation that the step reaches
     * @param toKey attributes of that relation
     * @param toParent true if {@code fromKey} is the foreign key, false if {@code toKey} is
     */
    public record Hop(String from, List<String> fromKey, String to, List<String> toKey, boolean toParent) {
        /** Copies the lists. */
        public Hop {
            fromKey = List.copyOf(fromKey);
            toKey = List.copyOf(toKey);
        }
    }
}
