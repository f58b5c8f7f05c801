package dev.rom.test.factory;

import dev.rom.core.Relation;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.UsageException;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.ForeignKey;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A factory's rules, matched to a relation's attributes and associations, with only the last word on each. */
final class Recipe {
    final Relation<?> relation;
    final Map<String, Rule> attributes = new LinkedHashMap<>();
    final Map<Link, Rule> associations = new LinkedHashMap<>();

    private final Factory<?> factory;

    Recipe(Relation<?> relation, Factory<?> factory) {
        this.relation = relation;
        this.factory = factory;
        factory.rules.forEach(this::add);
    }

    static Optional<Link> link(Relation<?> relation, String name) {
        return relation.associations().values().stream()
                .filter(link -> squashed(link.name()).equals(squashed(name)))
                .findFirst();
    }

    /** Tells whether the row holds the key of the association, and so has to be made after what it leads to. */
    static boolean isParent(Link link) {
        return link.hops().get(0).toParent();
    }

    /** Returns the association that the factory names and that fills an attribute. */
    Optional<Link> parentFor(String attribute) {
        return associations.keySet().stream()
                .filter(link -> fills(link, attribute))
                .findFirst();
    }

    /** Returns the step to the row that an attribute refers to, by an association or else by a foreign key. */
    Optional<Link> reference(String attribute) {
        Stream<Link> declared = relation.associations().values().stream()
                .filter(link -> link.hops().size() == 1);
        return Stream.concat(declared, relation.schema().foreignKeys().stream().flatMap(this::links))
                .filter(link -> fills(link, attribute))
                .findFirst();
    }

    UsageException wrong(String problem) {
        return new UsageException("The " + factory + " " + problem);
    }

    private void add(Rule rule) {
        Optional<Field> field = rule instanceof Rule.Associated
                ? Optional.empty()
                : relation.schema().find(rule.name());
        if (field.isPresent()) {
            String name = field.get().name();
            attributes.put(name, rule);
            // A parent whose whole key is supplied is not made again.
            associations
                    .keySet()
                    .removeIf(link -> fills(link, name)
                            && attributes
                                    .keySet()
                                    .containsAll(link.hops().get(0).fromKey()));
            return;
        }
        Link link = link(relation, rule.name()).orElseThrow(() -> unknown(rule));
        if (isParent(link)) {
            link.hops().get(0).fromKey().forEach(attributes::remove);
            associations
                    .keySet()
                    .removeIf(other -> other.hops().get(0).equals(link.hops().get(0)));
        }
        associations.put(link, rule);
    }

    private UsageException unknown(Rule rule) {
        String associated = " Associations: "
                + (relation.associations().isEmpty()
                        ? "none"
                        : String.join(", ", relation.associations().keySet())) + ".";
        if (!(rule instanceof Rule.Associated)) {
            try {
                relation.schema().field(rule.name());
            } catch (InvalidInputException withSuggestion) {
                return wrong("names '" + rule.name() + "'. " + withSuggestion.getMessage() + associated);
            }
        }
        return wrong("names '" + rule.name() + "', but relation '"
                + relation.schema().relation() + "' has no such association." + associated);
    }

    private Stream<Link> links(ForeignKey key) {
        Schema own = relation.schema();
        return relation.container().relations().stream()
                .map(Relation::schema)
                .filter(target -> target.gateway().equals(own.gateway())
                        && target.dataset().equals(key.target()))
                .map(target -> new Link(
                        "",
                        false,
                        List.of(new Link.Hop(
                                own.relation(), key.columns(), target.relation(), referenced(key, target), true))));
    }

    private static List<String> referenced(ForeignKey key, Schema target) {
        Stream<Field> fields = key.targetColumns().isEmpty()
                ? target.primaryKey().stream()
                : key.targetColumns().stream().flatMap(column -> target.fields().stream()
                        .filter(field -> field.column().name().equalsIgnoreCase(column)));
        return fields.map(Field::name).toList();
    }

    private static boolean fills(Link link, String attribute) {
        return isParent(link) && link.hops().get(0).fromKey().contains(attribute);
    }

    static String squashed(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }
}
