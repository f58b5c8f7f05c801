package dev.rom.transform;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The declarations of one level of a {@link Mapping}, checked and sorted by what they do. Never changed once made. */
final class MappingLevel {

    final Set<String> excluded = new HashSet<>();
    final Map<String, String> renames = new LinkedHashMap<>();
    final List<Declaration.Coerce> coercions = new ArrayList<>();
    final List<Declaration.Compute> computed = new ArrayList<>();
    final List<Declaration.Nested> embedded = new ArrayList<>();
    final List<Declaration.Nested> unwrapped = new ArrayList<>();

    /** Wraps and groups: the nested mappings that take keys out of the flat row. */
    final List<Declaration.Nested> takers = new ArrayList<>();

    /** The names in the result that some declaration speaks of. */
    final Set<String> declared = new LinkedHashSet<>();

    /** The keys of the input that the declarations read. */
    final Set<String> sources = new LinkedHashSet<>();

    String prefix = "";
    boolean only;
    Pipeline result = Pipeline.EMPTY;

    /** How many lists are gathered from the flat rows of one result. */
    int lists;

    MappingLevel(List<Declaration> declarations) {
        declarations.forEach(this::add);
        // So far the declared names are made by this level; the others below are read from the input as they are.
        Stream.concat(
                        embedded.stream().map(Declaration.Nested::name),
                        coercions.stream().map(Declaration.Coerce::name))
                .filter(declared::add)
                .forEach(sources::add);
        computed.forEach(compute -> declared.add(compute.name()));
        for (String key : excluded) {
            if (sources.contains(key)) {
                throw new IllegalArgumentException("The mapping both excludes and uses '" + key + "'.");
            }
        }
    }

    private void add(Declaration declaration) {
        if (declaration instanceof Declaration.Rename rename) {
            addRename(rename.from(), rename.to());
        } else if (declaration instanceof Declaration.Exclude exclude) {
            excluded.addAll(exclude.keys());
        } else if (declaration instanceof Declaration.Prefix given) {
            if (!prefix.isEmpty()) {
                throw new IllegalArgumentException(
                        "A mapping strips one prefix, but has both '" + prefix + "' and '" + given.prefix() + "'.");
            }
            prefix = given.prefix();
        } else if (declaration instanceof Declaration.Coerce coerce) {
            coercions.add(coerce);
        } else if (declaration instanceof Declaration.Compute compute) {
            computed.add(compute);
        } else if (declaration instanceof Declaration.Result model) {
            result = model.function();
        } else if (declaration instanceof Declaration.Nested nested) {
            addNested(nested);
        } else {
            only = true;
        }
    }

    private void addRename(String from, String to) {
        String earlier = renames.put(from, to);
        if (earlier == null) {
            declare(to);
            sources.add(from);
        } else if (!earlier.equals(to)) {
            throw new IllegalArgumentException("The mapping names '" + from + "' both '" + earlier + "' and '" + to
                    + "'. Use compute for a copy.");
        }
    }

    private void addNested(Declaration.Nested nested) {
        MappingLevel level = nested.level();
        if (nested.kind() == Declaration.Kind.EMBEDDED) {
            embedded.add(nested);
        } else if (nested.kind() == Declaration.Kind.UNWRAP) {
            unwrapped.add(nested);
            sources.add(nested.name());
            declared.addAll(level.declared);
        } else {
            if (level.prefix.isEmpty() && level.sources.isEmpty() && level.takers.isEmpty()) {
                throw new IllegalArgumentException(
                        "'" + nested.name() + "' takes no keys. Declare its attributes, or a prefix to strip.");
            }
            takers.add(nested);
            declare(nested.name());
            lists += nested.kind() == Declaration.Kind.GROUP ? 1 : level.lists;
        }
    }

    private void declare(String name) {
        if (!declared.add(name)) {
            throw new IllegalArgumentException("The mapping gives two values the name '" + name + "'.");
        }
    }

    boolean mergesRows() {
        return lists > 0;
    }

    /** Whether this level, as a wrap or group, takes a key from its parent's row. */
    boolean takes(String key) {
        boolean own = prefix.isEmpty() ? sources.contains(key) || excluded.contains(key) : key.startsWith(prefix);
        return own || handsOn(key);
    }

    /** Whether a wrap or group of this level takes a key. */
    boolean handsOn(String key) {
        for (Declaration.Nested taker : takers) {
            if (taker.level().takes(key)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a key ends up in a list, and so may differ among the rows of one result. */
    boolean gathers(String key) {
        if (sources.contains(key)) {
            return false;
        }
        for (Declaration.Nested taker : takers) {
            MappingLevel level = taker.level();
            if (level.takes(key)
                    && (taker.kind() == Declaration.Kind.GROUP || level.gathers(Keys.strip(key, level.prefix)))) {
                return true;
            }
        }
        return false;
    }
}
