package dev.rom.core.internal.query;

import java.util.List;

/** An expression with the name that it has in the result. */
public record Selection(String name, Node node) {
    /** Returns attributes under their own names. */
    public static List<Selection> of(Qualifier qualifier, List<String> names) {
        return names.stream()
                .map(name -> new Selection(name, new Node.Ref(qualifier, name)))
                .toList();
    }
}
