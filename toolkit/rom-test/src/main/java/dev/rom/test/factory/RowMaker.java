package dev.rom.test.factory;

import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.error.ConversionException;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.ForeignKey;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes one row. Each value is made when it is first asked for, which puts derived values in a working order. */
final class RowMaker implements Draft {
    private final Making making;
    private final Recipe recipe;
    private final Relation<?> relation;
    private final Schema schema;
    private final Class<?> wanted;
    /** The attributes that get a value even if the factory does not name them. */
    private final Set<String> required = new HashSet<>();
    /** Those of them that a plugin may fill, and that get a value only if it does not. */
    private final Set<String> leftToPlugins = new LinkedHashSet<>();

    private final Map<String, @Nullable Object> values = new HashMap<>();
    private final Map<Link, Associates.Reached> parents = new LinkedHashMap<>();
    private final Set<String> pending = new LinkedHashSet<>();

    RowMaker(Making making, Recipe recipe, Class<?> wanted) {
        this.making = making;
        this.recipe = recipe;
        this.relation = recipe.relation;
        this.schema = relation.schema();
        this.wanted = wanted;
        List<String> certain = relation.commands().required();
        for (Field field : schema.fields()) {
            boolean nullable = field.column().nullable();
            boolean open = !making.stores() || field.column().fill() == Column.Fill.NONE;
            if (open && (!nullable || Models.isPrimitive(wanted, field.name()))) {
                required.add(field.name());
                if (making.stores() && !certain.contains(field.name())) {
                    leftToPlugins.add(field.name());
                }
            }
        }
    }

    Struct make() {
        schema.fields().stream().map(Field::name).filter(this::isMade).forEach(this::get);
        Map<String, @Nullable Object> input = new LinkedHashMap<>();
        for (Field field : schema.fields()) {
            if (!making.stores() || isMade(field.name()) || values.get(field.name()) != null) {
                input.put(field.name(), get(field.name()));
            }
        }
        Struct row = making.stores()
                ? relation.commands()
                        .using(List.of(new LastResort(leftToPlugins, this)))
                        .create(input)
                : built(input);
        for (Map.Entry<Link, Rule> entry : recipe.associations.entrySet()) {
            Link link = entry.getKey();
            row = row.with(
                    link.name(), Recipe.isParent(link) ? parent(link).target() : children(link, entry.getValue(), row));
        }
        // A parent that was made only because it is required is still there for a record that holds it.
        for (Map.Entry<Link, Associates.Reached> parent : parents.entrySet()) {
            String name = parent.getKey().name();
            if (Models.target(wanted, name) != Struct.class) {
                row = row.with(name, parent.getValue().target());
            }
        }
        return row;
    }

    @Override
    public @Nullable Object get(String name) {
        Optional<Link> link = schema.find(name).isPresent() ? Optional.empty() : Recipe.link(relation, name);
        if (link.isPresent()) {
            return associated(link.get());
        }
        Field field = schema.field(name);
        if (!values.containsKey(field.name())) {
            values.put(field.name(), guarded(field.name(), () -> value(field)));
        }
        return values.get(field.name());
    }

    private boolean isMade(String attribute) {
        return recipe.attributes.containsKey(attribute)
                || recipe.parentFor(attribute).isPresent()
                || (required.contains(attribute) && !leftToPlugins.contains(attribute));
    }

    private @Nullable Object value(Field field) {
        String name = field.name();
        Rule rule = recipe.attributes.get(name);
        if (rule instanceof Rule.Sequence sequence) {
            return sequence.value().apply(making.generator().next(schema, field));
        } else if (rule instanceof Rule.Fake fake) {
            return making.generator().fake(schema, field, fake);
        } else if (rule != null) {
            return supplied(rule);
        }
        Optional<Link> link =
                recipe.parentFor(name).or(() -> required.contains(name) ? recipe.reference(name) : Optional.empty());
        if (link.isPresent()) {
            Link.Hop hop = link.get().hops().get(0);
            Struct parent = parent(link.get()).first();
            return parent == null
                    ? null
                    : Associates.key(making.container(), hop, parent).get(name);
        } else if (required.contains(name)) {
            return filler(field);
        } else if (making.stores() && field.column().fill() != Column.Fill.NONE) {
            throw recipe.wrong("derives a value from '" + name
                    + "', which is not known before the row is stored. Give it a value in the factory.");
        }
        return null;
    }

    private Object filler(Field field) {
        for (ForeignKey key : making.stores() ? schema.foreignKeys() : List.<ForeignKey>of()) {
            if (key.columns().contains(field.name())) {
                throw recipe.wrong("needs a row of '" + key.target() + "' for attribute '" + field.name()
                        + "', but no relation reads that table. Register one, or give the attribute a value.");
            }
        }
        return Fillers.of(schema, field, making.generator().next(schema, field));
    }

    private @Nullable Object supplied(Rule rule) {
        if (rule instanceof Rule.Derived derived) {
            return derived.value().apply(this);
        } else if (rule instanceof Rule.Given given) {
            return given.value();
        }
        throw recipe.wrong("gives association '" + rule.name()
                + "' a sequence or fake data. Use association(...), set(...) or derive(...).");
    }

    /** Returns a parent for a derived value: the one that is made or supplied, or the one that a supplied key means. */
    private @Nullable Object associated(Link link) {
        if (!Recipe.isParent(link)) {
            throw recipe.wrong("derives a value from '" + link.name() + "', whose rows are made after this one.");
        }
        Link.Hop hop = link.hops().get(0);
        Map<String, @Nullable Object> key = new LinkedHashMap<>();
        for (int i = 0; i < hop.fromKey().size() && !recipe.associations.containsKey(link); i++) {
            key.put(hop.fromKey().get(i), get(hop.fromKey().get(i)));
        }
        if (recipe.associations.containsKey(link) || parents.containsKey(link)) {
            return parent(link).target();
        } else if (key.containsValue(null)) {
            return null;
        } else if (!making.stores()) {
            throw recipe.wrong("derives a value from '" + link.name()
                    + "', of which a built row has only the key. Supply the row.");
        }
        return relation.combine(link.name())
                .load(List.of(Struct.of(key)))
                .get(0)
                .get(link.name());
    }

    private Associates.Reached parent(Link link) {
        Associates.Reached known = parents.get(link);
        if (known == null) {
            Rule rule = recipe.associations.getOrDefault(link, new Rule.Associated(link.name(), 1, null));
            known = guarded(
                    link.name() + " (association)", () -> associates(link).parent(wishes(link, rule)));
            parents.put(link, known);
        }
        return known;
    }

    private @Nullable Object children(Link link, Rule rule, Struct row) {
        List<Struct> rows = associates(link).children(row, wishes(link, rule));
        return link.many() ? rows : rows.stream().findFirst().orElse(null);
    }

    private Associates associates(Link link) {
        return new Associates(making, link, Models.target(wanted, link.name()));
    }

    /** Returns a factory or an existing row for each row that an association is to have. */
    private List<Object> wishes(Link link, Rule rule) {
        List<Object> wishes;
        if (rule instanceof Rule.Associated associated) {
            Factory<?> factory = associated.factory();
            wishes = Collections.nCopies(
                    associated.count(),
                    factory != null
                            ? factory
                            : making.defaultAt(link.hops().get(link.hops().size() - 1)));
        } else {
            Object value = supplied(rule);
            wishes = value == null
                    ? List.of()
                    : value instanceof Collection<?> many ? List.copyOf(many) : List.of(value);
        }
        if (wishes.size() > 1 && (!link.many() || Recipe.isParent(link))) {
            throw recipe.wrong("asks for " + wishes.size() + " rows for association '" + link.name()
                    + "', which can be given one at most.");
        }
        return wishes;
    }

    private <T extends @Nullable Object> T guarded(String name, Supplier<T> compute) {
        if (!pending.add(name)) {
            throw recipe.wrong(
                    "has values that depend on each other: " + String.join(" -> ", pending) + " -> " + name + ".");
        }
        try {
            return compute.get();
        } finally {
            pending.remove(name);
        }
    }

    /** Gives each value the type that it would have after a round trip through the store. */
    private Struct built(Map<String, @Nullable Object> input) {
        for (Field field : schema.fields()) {
            try {
                input.put(field.name(), field.type().fromStored(field.type().toStored(input.get(field.name()))));
            } catch (ConversionException unfit) {
                throw new ConversionException(
                        "Cannot build attribute '" + field.name() + "' of relation '" + schema.relation() + "': "
                                + unfit.getMessage() + ".",
                        unfit);
            }
        }
        return Struct.of(schema.relation(), input);
    }
}
