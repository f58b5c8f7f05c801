package dev.rom.test.factory;

import dev.rom.core.Attribute;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.error.UsageException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.datafaker.Faker;
import org.jspecify.annotations.Nullable;

/**
 * Says how to make rows of one relation; {@link Factories} makes them. A factory is an immutable value, so each method
 * returns another: that is how one inherits from a base, and how a test overrides. The last word on a name counts.
 *
 * <p>A name is an attribute's or an association's, in snake or camel case. Required attributes that the factory does
 * not name are filled from the schema, and required parents are made.
 *
 * @param <T> what a row is returned as
 */
public final class Factory<T> {
    final Class<? extends Relation<?>> relation;
    final Class<T> type;
    /** In the order in which they were said. */
    final List<Rule> rules;

    private final Map<String, UnaryOperator<Factory<Struct>>> traits;
    /** The traits that are being applied, outermost first. */
    private final List<String> applying;

    private Factory(
            Class<? extends Relation<?>> relation,
            Class<T> type,
            List<Rule> rules,
            Map<String, UnaryOperator<Factory<Struct>>> traits,
            List<String> applying) {
        this.relation = relation;
        this.type = type;
        this.rules = rules;
        this.traits = traits;
        this.applying = applying;
    }

    /** Returns a factory of structs that names nothing yet. */
    public static Factory<Struct> of(Class<? extends Relation<?>> relation) {
        return new Factory<>(relation, Struct.class, List.of(), Map.of(), List.of());
    }

    /** Returns the factory with its rows mapped to a record or a class. */
    public <U> Factory<U> mapTo(Class<U> other) {
        return new Factory<>(relation, other, rules, traits, applying);
    }

    /**
     * Gives an attribute a value, which may be null. An association takes a row that exists (a struct, a record or a
     * map), a factory, or null; one that leads to many rows takes a list of those.
     */
    public Factory<T> set(String name, @Nullable Object value) {
        return plus(new Rule.Given(name, value));
    }

    /** As {@link #set(String, Object)}, with the type checked by the compiler. */
    public <V> Factory<T> set(Attribute<V> attribute, @Nullable V value) {
        return set(attribute.name(), value);
    }

    /** As {@link #set(String, Object)}, for each entry. */
    public Factory<T> set(Map<String, ?> values) {
        Factory<T> result = this;
        for (Map.Entry<String, ?> entry : values.entrySet()) {
            result = result.set(entry.getKey(), entry.getValue());
        }
        return result;
    }

    /** Gives an attribute a value made from a number, which counts from 1 across all factories of the relation. */
    public Factory<T> sequence(String name, LongFunction<?> value) {
        return plus(new Rule.Sequence(name, value));
    }

    /** Gives an attribute fake data, which the seed of the {@link Factories} decides. */
    public Factory<T> fake(String name, Function<Faker, ?> value) {
        return plus(new Rule.Fake(name, value, false));
    }

    /** As {@link #fake}, and never the same value twice. */
    public Factory<T> fakeUnique(String name, Function<Faker, ?> value) {
        return plus(new Rule.Fake(name, value, true));
    }

    /** Gives an attribute a value computed for each row. It may use the row's other values, wherever they are named. */
    public Factory<T> derive(String name, Function<Draft, ?> value) {
        return plus(new Rule.Derived(name, value));
    }

    /** Makes one row for an association, with the {@linkplain Factories#define default factory} of its target. */
    public Factory<T> association(String name) {
        return association(name, 1);
    }

    /** Makes a number of rows for an association, with the default factory of its target. */
    public Factory<T> association(String name, int count) {
        return plus(new Rule.Associated(name, checked(name, count), null));
    }

    /** Makes one row for an association. */
    public Factory<T> association(String name, Factory<?> factory) {
        return association(name, 1, factory);
    }

    /** Makes a number of rows for an association: parents before the row, children and link rows after it. */
    public Factory<T> association(String name, int count, Factory<?> factory) {
        return plus(new Rule.Associated(name, checked(name, count), factory));
    }

    /** Defines a named variation, which {@link #with} applies. It may apply other traits. */
    public Factory<T> trait(String name, UnaryOperator<Factory<Struct>> variation) {
        Map<String, UnaryOperator<Factory<Struct>>> more = new LinkedHashMap<>(traits);
        more.put(name, variation);
        return new Factory<>(relation, type, rules, more, applying);
    }

    /**
     * Applies traits in order.
     *
     * @throws UsageException if one is unknown, or applies itself
     */
    public Factory<T> with(String... names) {
        Factory<T> result = this;
        for (String name : names) {
            result = result.applied(name);
        }
        return result;
    }

    @Override
    public String toString() {
        return "factory of " + relation.getSimpleName();
    }

    Factory<T> plus(Rule rule) {
        return withRules(Stream.concat(rules.stream(), Stream.of(rule)).toList());
    }

    Factory<T> withRules(List<Rule> others) {
        return new Factory<>(relation, type, others, traits, applying);
    }

    private Factory<T> applied(String name) {
        UnaryOperator<Factory<Struct>> trait = traits.get(name);
        if (trait == null) {
            throw new UsageException("The " + this + " has no trait '" + name + "'. Traits: "
                    + (traits.isEmpty() ? "none" : String.join(", ", traits.keySet())) + ".");
        }
        List<String> path = Stream.concat(applying.stream(), Stream.of(name)).toList();
        if (applying.contains(name)) {
            throw new UsageException("Traits of the " + this + " apply each other: " + String.join(" -> ", path) + ".");
        }
        Factory<Struct> varied = trait.apply(new Factory<>(relation, Struct.class, rules, traits, path));
        return new Factory<>(relation, type, varied.rules, varied.traits, applying);
    }

    private int checked(String name, int count) {
        if (count < 0) {
            throw new UsageException("The " + this + " cannot make " + count + " rows for association '" + name + "'.");
        }
        return count;
    }
}
