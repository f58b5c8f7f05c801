package dev.rom.core.internal.query;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names that many rows share. */
public final class Header {
    private static final int SCANNED = 12;

    private final String relation;
    private final List<String> names;
    private final List<Node> sources;
    private final Map<String, Integer> positions;

    /** The last result of {@link #plus}, since all rows of a write tend to get the same addition. */
    private volatile @Nullable Header longer;

    /** Takes the relation's name, which may be empty, and the expression behind each name, or none at all. */
    public Header(String relation, List<String> names, List<Node> sources) {
        this.relation = relation;
        this.names = names;
        this.sources = sources;
        this.positions = names.size() > SCANNED ? new HashMap<>() : Map.of();
        if (names.size() > SCANNED) {
            for (int i = 0; i < names.size(); i++) {
                positions.put(names.get(i), i);
            }
        }
    }

    /** Returns the relation's name, or an empty one. */
    public String relation() {
        return relation;
    }

    /** Returns the names in order. */
    public List<String> names() {
        return names;
    }

    /** Returns the position of a name, or -1. */
    public int indexOf(String name) {
        return names.size() > SCANNED ? positions.getOrDefault(name, -1) : names.indexOf(name);
    }

    /** Returns the position of an attribute, or -1. One of the same name from another relation is not it. */
    public int indexOf(Node.Ref attribute, String name) {
        int named = indexOf(name);
        if (named >= sources.size() || (named >= 0 && sources.get(named).equals(attribute))) {
            return named;
        }
        int exact = sources.indexOf(attribute);
        if (exact >= 0 || named < 0) {
            return exact;
        }
        boolean foreign = sources.get(named) instanceof Node.Ref source
                && source.qualifier().type() != attribute.qualifier().type();
        return foreign ? -1 : named;
    }

    /** Returns a header with one more name. */
    public Header plus(String name) {
        Header known = longer;
        if (known == null || !known.names.get(names.size()).equals(name)) {
            known = new Header(relation, List.copyOf(Nodes.plus(names, name)), sources);
            longer = known;
        }
        return known;
    }
}
