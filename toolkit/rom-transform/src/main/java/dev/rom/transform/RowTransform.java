package dev.rom.transform;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline from one row to another. Start with {@link Transform#row()}; each method gives a new, longer pipeline.
 *
 * <pre>{@code
 * RowTransform user = Transform.row().rename("user_name", "name").nest("address", "city", "street", "zipcode");
 * }</pre>
 *
 * <p>An absent key stays absent: steps skip it. A step that would give two values one key fails instead.
 */
public final class RowTransform extends Transform<Map<String, ?>, Map<String, @Nullable Object>> {

    private interface RowAction {
        @Nullable
        Object apply(Map<String, @Nullable Object> row);
    }

    RowTransform(Pipeline pipeline) {
        super(pipeline);
    }

    /** Gives a new, modifiable row. Nested values that no step touched are shared with the input. */
    @Override
    public Map<String, @Nullable Object> apply(Map<String, ?> row) {
        return pipeline.isEmpty() ? Row.copy(Row.read(row)) : super.apply(row);
    }

    /** Continues with the steps of another row pipeline. */
    public RowTransform then(RowTransform next) {
        return new RowTransform(pipeline.then(next.pipeline));
    }

    /** Renames a key in its place. */
    public RowTransform rename(String from, String to) {
        Map<String, String> names = Map.of(from, to);
        return step("rename", row -> Keys.rename(row, key -> names.getOrDefault(key, key)), from, to);
    }

    /** Renames several keys at once, so two may swap. */
    public RowTransform rename(Map<String, String> oldToNew) {
        Map<String, String> names = Map.copyOf(oldToNew);
        return step("rename", row -> Keys.rename(row, key -> names.getOrDefault(key, key)), new TreeMap<>(names));
    }

    /** Takes the prefix off every key that has it. */
    public RowTransform stripPrefix(String prefix) {
        Objects.requireNonNull(prefix, "prefix");
        return step("stripPrefix", row -> Keys.rename(row, key -> Keys.strip(key, prefix)), prefix);
    }

    /** Replaces every key by what the function gives for it. */
    public RowTransform mapKeys(Function<? super String, String> function) {
        Pipeline inner = pipelineOf(function);
        return step("mapKeys", row -> Keys.mapKeys(row, inner), inner);
    }

    /** Spells the keys like {@code user_id}, whether they were {@code userId}, {@code UserID} or {@code user-id}. */
    public RowTransform snakeCaseKeys() {
        return step("snakeCaseKeys", row -> Keys.rename(row, Names::snakeCase));
    }

    /** Spells the keys like {@code userId}. */
    public RowTransform camelCaseKeys() {
        return step("camelCaseKeys", row -> Keys.rename(row, Names::camelCase));
    }

    /** As {@link #snakeCaseKeys}, in nested maps and lists too. */
    public RowTransform deepSnakeCaseKeys() {
        Deep deep = new Deep();
        return step("deepSnakeCaseKeys", row -> deep.renameKeys(row, Names::snakeCase));
    }

    /** As {@link #camelCaseKeys}, in nested maps and lists too. */
    public RowTransform deepCamelCaseKeys() {
        Deep deep = new Deep();
        return step("deepCamelCaseKeys", row -> deep.renameKeys(row, Names::camelCase));
    }

    /** Adds the value of {@code from} under each of the other keys. */
    public RowTransform copy(String from, String... to) {
        Set<String> targets = Keys.someOf("copy", to);
        return step("copy", row -> Keys.copy(row, from, targets), from, targets);
    }

    /** Keeps only these keys, in the row's order. */
    public RowTransform accept(String... keys) {
        Set<String> kept = Keys.setOf(keys);
        return step("accept", row -> Row.filter(row, kept::contains), kept);
    }

    /** Drops these keys. */
    public RowTransform reject(String... keys) {
        Set<String> dropped = Keys.setOf(keys);
        return step("reject", row -> Row.filter(row, key -> !dropped.contains(key)), dropped);
    }

    /** Adds those of the keys that are absent, with null values. */
    public RowTransform addKeys(String... keys) {
        Set<String> added = Keys.setOf(keys);
        return step("addKeys", row -> Keys.add(row, added), added);
    }

    /** Replaces every value, nulls included, by what the function gives for it. */
    public RowTransform mapValues(Function<@Nullable Object, ?> function) {
        Pipeline inner = pipelineOf(function);
        return step("mapValues", row -> Keys.mapValues(row, inner), inner);
    }

    /** Replaces one value, even if null, by what the function gives for it. */
    public RowTransform mapValue(String key, Function<@Nullable Object, ?> function) {
        Pipeline inner = pipelineOf(function);
        return step("mapValue", row -> Keys.mapValue(row, key, inner::apply), key, inner);
    }

    /** Replaces one value, which must be of this type. Null stays null and never reaches the function. */
    public <V> RowTransform mapValue(String key, Class<V> type, Function<? super V, ?> function) {
        Pipeline inner = pipelineOf(function);
        Class<?> boxed = Conversions.boxed(type);
        return unlessNull("mapValue", key, inner, value -> inner.apply(Conversions.expect(boxed, value)));
    }

    /** Runs a nested pipeline on the row under a key. Null stays null. */
    public RowTransform inRow(String key, Function<RowTransform, Transform<Map<String, ?>, ?>> steps) {
        Pipeline inner = Limits.nested(steps, row()).pipeline;
        return unlessNull("inRow", key, inner, inner::apply);
    }

    /** Runs a nested pipeline on the list of rows under a key. Null stays null. */
    public RowTransform inRows(
            String key, Function<RowsTransform, Transform<Iterable<? extends Map<String, ?>>, ?>> steps) {
        Pipeline inner = Limits.nested(steps, rows()).pipeline;
        return unlessNull("inRows", key, inner, inner::apply);
    }

    /** Moves the keys into a map under {@code root}. A map already there is extended; an empty one is still made. */
    public RowTransform nest(String root, String... keys) {
        Set<String> moved = Keys.setOf(keys);
        return step("nest", row -> Nesting.nest(row, root, moved), root, moved);
    }

    /** Lifts the keys (all, if none is given) out of the map under {@code root}. An emptied root goes; null stays. */
    public RowTransform unwrap(String root, String... keys) {
        Set<String> lifted = Keys.setOf(keys);
        return step("unwrap", row -> Nesting.unwrap(row, root, lifted, ""), root, lifted);
    }

    /** As {@link #unwrap}, but {@code city} under {@code address} becomes {@code address_city}. */
    public RowTransform unwrapPrefixed(String root, String... keys) {
        Set<String> lifted = Keys.setOf(keys);
        return step("unwrapPrefixed", row -> Nesting.unwrap(row, root, lifted, root + "_"), root, lifted);
    }

    /** Replaces the list of rows under {@code root} by the list of their values for {@code key}. */
    public RowTransform fold(String root, String key) {
        Pipeline.Action values = children -> Items.map(children, child -> Row.require(Row.read(child), key));
        return step("fold", row -> Keys.mapValue(row, root, values), root, key);
    }

    /** Merges {@code other} into the row. Where both have a map they merge in turn; elsewhere {@code other} wins. */
    public RowTransform deepMerge(Map<String, ?> other) {
        Deep deep = new Deep();
        Map<?, ?> snapshot = deep.merge(Map.of(), other, 1);
        return step("deepMerge", row -> deep.merge(row, snapshot, 1), snapshot.keySet());
    }

    /** Replaces each {@link Supplier}, at any depth, by its value. Given keys, only those at or below the keys. */
    public RowTransform evaluate(String... keys) {
        Deep deep = new Deep();
        Set<String> wanted = Keys.setOf(keys);
        return step("evaluate", row -> deep.evaluate(row, wanted, 1), wanted);
    }

    /**
     * Gives one flat row for each child under {@code root}. A childless row survives, without {@code root}. Given keys,
     * lifts only those and leaves the rest grouped.
     */
    public Transform<Map<String, ?>, List<Map<String, @Nullable Object>>> split(String root, String... keys) {
        Set<String> lifted = Keys.setOf(keys);
        return new Transform<>(append("split", row -> Nesting.split(row, root, lifted), root, lifted));
    }

    /**
     * Builds a record, or a class through its constructor or its properties. {@code userId} is filled from {@code
     * userId} or {@code user_id}; other keys are ignored. Nested rows, and flat keys like {@code address_city}, fill
     * nested models. Values are converted only where nothing is lost.
     *
     * @throws IllegalArgumentException if there is no way to build the type
     */
    public <T> Transform<Map<String, ?>, T> construct(Class<T> type) {
        Models models = new Models(type);
        return new Transform<>(append("construct", row -> models.build(type, row, 1), type));
    }

    /**
     * Calls the constructor that takes as many arguments as there are keys, with their values in this order.
     *
     * @throws IllegalArgumentException unless there is exactly one such constructor
     */
    public <T> Transform<Map<String, ?>, T> construct(Class<T> type, String key, String... moreKeys) {
        List<String> keys = Stream.concat(Stream.of(key), Stream.of(moreKeys)).toList();
        Model model = ConstructorModel.positional(type, keys);
        Models models = new Models();
        return new Transform<>(append("construct", row -> model.build(row, models, 1), type, keys));
    }

    /** Sets each key on a new object, by its setter or else its field. A key that has neither is an error. */
    public <T> Transform<Map<String, ?>, T> setProperties(Supplier<T> factory) {
        Objects.requireNonNull(factory, "factory");
        Models models = new Models();
        return new Transform<>(append("setProperties", row -> models.fill(factory.get(), row)));
    }

    private RowTransform unlessNull(String name, String key, Pipeline inner, Pipeline.Action action) {
        return step(
                name, row -> Keys.mapValue(row, key, value -> value == null ? null : action.apply(value)), key, inner);
    }

    private RowTransform step(String name, RowAction action, Object... arguments) {
        return new RowTransform(append(name, action, arguments));
    }

    private Pipeline append(String name, RowAction action, Object... arguments) {
        for (Object argument : arguments) {
            Objects.requireNonNull(argument, () -> name + " takes no null argument");
        }
        return pipeline.then(Pipeline.step(name, value -> action.apply(Row.read(value)), arguments));
    }
}
