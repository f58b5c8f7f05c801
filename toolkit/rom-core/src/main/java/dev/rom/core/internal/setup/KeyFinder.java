package dev.rom.core.internal.setup;

import dev.rom.core.internal.naming.Names;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the attributes by which the rows of one relation refer to those of another. */
final class KeyFinder {
    /** The referring attributes of the child, and the parent's that they refer to. */
    record Key(List<String> child, List<String> parent) {}

    private KeyFinder() {}

    /**
     * Returns the key from the declaration, else from the one matching foreign key, else from the naming convention.
     * If that leaves none or several, it returns all candidates.
     *
     * @param role what the child calls the parent, if it says so
     */
    static List<Key> find(
            Schema child, Schema parent, List<String> declared, List<String> references, @Nullable String role) {
        List<String> referenced = attributes(parent, references);
        List<Key> foreign = foreignKeys(child, parent).stream()
                .filter(key -> referenced.isEmpty() || key.parent.equals(referenced))
                .toList();
        List<String> target = referenced.isEmpty()
                ? parent.primaryKey().stream().map(Field::name).toList()
                : referenced;
        if (!declared.isEmpty()) {
            List<String> own = attributes(child, declared);
            return List.of(foreign.stream()
                    .filter(key -> Set.copyOf(key.child).equals(Set.copyOf(own)))
                    .findFirst()
                    .orElse(new Key(own, target)));
        }
        if (foreign.size() == 1) {
            return foreign;
        }
        for (String name : conventions(parent, role, foreign.isEmpty())) {
            List<String> own = child.find(name).stream().map(Field::name).toList();
            Optional<Key> match =
                    foreign.stream().filter(key -> key.child.equals(own)).findFirst();
            if (match.isPresent()) {
                return List.of(match.get());
            }
            boolean ownKey = child.relation().equals(parent.relation()) && own.equals(target);
            if (foreign.isEmpty() && !own.isEmpty() && target.size() == 1 && !ownKey) {
                return List.of(new Key(own, target));
            }
        }
        return foreign;
    }

    /** Returns the names that the convention looks for. */
    static List<String> conventions(Schema parent, @Nullable String role, boolean byTableToo) {
        List<String> names = new ArrayList<>();
        if (role != null) {
            names.add(Names.snakeCase(role) + "_id");
        }
        if (role == null || byTableToo) {
            Stream.of(parent.relation(), Names.snakeCase(parent.dataset().name()))
                    .flatMap(plural -> Names.singulars(plural).stream())
                    .forEach(singular -> names.add(singular + "_id"));
        }
        return names.stream().distinct().toList();
    }

    private static List<Key> foreignKeys(Schema child, Schema parent) {
        if (!child.gateway().equals(parent.gateway())) {
            return List.of();
        }
        return child.foreignKeys().stream()
                .filter(key -> key.target().equals(parent.dataset()))
                .map(key -> new Key(
                        key.columns(),
                        key.targetColumns().isEmpty()
                                ? parent.primaryKey().stream().map(Field::name).toList()
                                : key.targetColumns().stream()
                                        .flatMap(column ->
                                                Names.find(
                                                        parent.fields(),
                                                        field -> field.column().name(),
                                                        column)
                                                        .stream())
                                        .map(Field::name)
                                        .toList()))
                .distinct()
                .toList();
    }

    private static List<String> attributes(Schema schema, List<String> names) {
        return names.stream().map(name -> schema.field(name).name()).toList();
    }
}
