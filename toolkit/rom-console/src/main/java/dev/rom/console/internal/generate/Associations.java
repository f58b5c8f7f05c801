package dev.rom.console.internal.generate;

import dev.rom.console.internal.spelling.Spelling;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.ForeignKey;
import dev.rom.core.schema.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Derives associations from foreign keys. */
final class Associations {
    private final List<Reference> references = new ArrayList<>();

    /**
     * An association to declare.
     *
     * @param options calls on its options, such as {@code .foreignKey("user_id")}
     */
    record Declared(String method, String name, Subject target, String options) {}

    private record Reference(Subject child, ForeignKey key, Subject parent) {
        String columns() {
            return key.columns().stream().map(child::attribute).collect(Collectors.joining("_and_"));
        }

        /** What the child calls its parent: {@code author} for {@code author_id}. */
        String role() {
            if (key.columns().size() > 1 || columns().equals("id")) {
                return parent.one();
            }
            return columns().endsWith("_id")
                    ? columns().substring(0, columns().length() - 3)
                    : columns() + "_" + parent.one();
        }

        String named(String option) {
            return call(option, key.columns().stream().map(child::attribute));
        }
    }

    /** Takes the tables that have, or are to get, a class. */
    Associations(Collection<Subject> subjects) {
        for (Subject child : subjects) {
            for (ForeignKey key : child.table().foreignKeys()) {
                subjects.stream()
                        .filter(parent -> parent.table().name().equals(key.target()))
                        .forEach(parent -> references.add(new Reference(child, key, parent)));
            }
        }
        references.sort(Comparator.comparing((Reference each) -> each.child().relation())
                .thenComparing(Reference::columns));
    }

    /** Tells whether a table does nothing but link two others. */
    static boolean isJoinTable(Table table) {
        Set<String> keys = table.foreignKeys().stream()
                .flatMap(key -> key.columns().stream())
                .collect(Collectors.toSet());
        return table.foreignKeys().size() == 2
                && (keys.equals(Set.copyOf(table.primaryKey().columns()))
                        || table.columns().stream()
                                .allMatch(column -> keys.contains(column.name()) || column.fill() != Column.Fill.NONE));
    }

    List<Declared> of(Subject owner) {
        List<Declared> declared = new ArrayList<>();
        for (Reference each : references) {
            if (each.child().equals(owner)) {
                String name = owner.claim(
                        each.role(), each.columns() + "_" + each.parent().one());
                declared.add(new Declared("belongsTo", name, each.parent(), options(each)));
            }
        }
        for (Reference each : references) {
            if (each.parent().equals(owner)) {
                boolean one = isUnique(each);
                String noun = one ? each.child().one() : each.child().many();
                String by = noun + "_by_" + each.columns().replaceFirst("_id$", "");
                String name = isOnly(each) ? owner.claim(noun, by) : owner.claim(by);
                declared.add(new Declared(one ? "hasOne" : "hasMany", name, each.child(), options(each)));
            }
        }
        for (Reference near : references) {
            for (Reference far : references) {
                if (near.parent().equals(owner)
                        && !near.equals(far)
                        && near.child().equals(far.child())
                        && isJoinTable(near.child().table())) {
                    String noun = Spelling.plural(far.role());
                    String keys = isOnly(near) ? "" : near.named("foreignKey") + far.named("targetKey");
                    declared.add(new Declared(
                            "hasMany",
                            owner.claim(noun, noun + "_through_" + near.child().many()),
                            far.parent(),
                            ".through(" + near.child().relation() + ".class)" + keys));
                }
            }
        }
        return declared;
    }

    /** ROM finds the only foreign key between two tables by itself. */
    private String options(Reference reference) {
        return isOnly(reference) ? "" : reference.named("foreignKey");
    }

    private boolean isOnly(Reference reference) {
        return !reference.child().equals(reference.parent())
                && references.stream()
                                .filter(other -> other.child().equals(reference.child())
                                        && other.parent().equals(reference.parent()))
                                .count()
                        == 1;
    }

    private static boolean isUnique(Reference reference) {
        Table table = reference.child().table();
        return Stream.concat(Stream.of(table.primaryKey()), table.uniqueKeys().stream())
                .anyMatch(key ->
                        !key.columns().isEmpty() && reference.key().columns().containsAll(key.columns()));
    }

    private static String call(String option, Stream<String> attributes) {
        return attributes.map(Spelling::literal).collect(Collectors.joining(", ", "." + option + "(", ")"));
    }
}
