package dev.rom.transform;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The built-in functions that do not start from a row: plain lists, conditionals and recursion. */
public final class Transforms {

    private Transforms() {}

    /** Applies a function to each element. Null counts as an empty list. */
    public static <T extends @Nullable Object, R extends @Nullable Object>
            Transform<@Nullable Iterable<? extends T>, List<R>> mapList(Function<? super T, ? extends R> function) {
        Pipeline inner = Transform.pipelineOf(function);
        return new Transform<>(Pipeline.step("mapList", items -> Items.map(items, inner::apply), inner));
    }

    /** Turns each element into a row with this one key. */
    public static Transform<Iterable<?>, List<Map<String, @Nullable Object>>> insertKey(String key) {
        Objects.requireNonNull(key, "key");
        return new Transform<>(Pipeline.step(
                "insertKey",
                items -> Items.map(items, item -> new Row().add(key, item).toMap()),
                key));
    }

    /** Turns a map with keys of any type into a row. */
    public static Transform<Map<?, ?>, Map<String, @Nullable Object>> stringifyKeys() {
        return new Transform<>(Pipeline.step("stringifyKeys", map -> Keys.stringify(Row.anyMap(map))));
    }

    /** As {@link #stringifyKeys}, in nested maps and lists too. */
    public static Transform<Map<?, ?>, Map<String, @Nullable Object>> deepStringifyKeys() {
        Deep deep = new Deep();
        return new Transform<>(Pipeline.step("deepStringifyKeys", map -> deep.renameKeys(Row.anyMap(map), key -> key)));
    }

    /** Negates a function that gives a boolean. */
    public static <T extends @Nullable Object> Transform<T, Boolean> not(
            Function<? super T, ? extends @Nullable Boolean> test) {
        Pipeline inner = Transform.pipelineOf(test);
        return new Transform<>(
                Pipeline.step("not", value -> !(Boolean) Conversions.expect(Boolean.class, inner.apply(value)), inner));
    }

    /** Applies a function to values that pass the test, and lets others through. */
    public static <T extends @Nullable Object> Transform<T, T> guard(
            Predicate<? super T> test, Function<? super T, ? extends T> function) {
        Objects.requireNonNull(test, "test");
        Function<T, T> guarded = value -> test.test(value) ? function.apply(value) : value;
        return new Transform<>(Pipeline.step("guard", Pipeline.untyped(guarded), test, Transform.pipelineOf(function)));
    }

    /** Applies a function to values of this type, and lets others through. */
    public static <T> Transform<@Nullable Object, @Nullable Object> ifInstance(
            Class<T> type, Function<? super T, ?> function) {
        Class<?> boxed = Conversions.boxed(type);
        Pipeline inner = Transform.pipelineOf(function);
        return new Transform<>(Pipeline.step(
                "ifInstance", value -> boxed.isInstance(value) ? inner.apply(value) : value, type, inner));
    }

    /** Applies a function to every map and list inside a value, the outer first, down to the default depth limit. */
    public static Transform<@Nullable Object, @Nullable Object> recurse(Function<Object, ?> function) {
        return recurse(function, Limits.maxDepth());
    }

    /** As {@link #recurse(Function)}; data nested deeper than {@code maxDepth} is an error. */
    public static Transform<@Nullable Object, @Nullable Object> recurse(Function<Object, ?> function, int maxDepth) {
        return recursion("recurse", Object.class, function, maxDepth);
    }

    /** Applies a function to every map inside a value, through lists too, the outer first. */
    public static Transform<@Nullable Object, @Nullable Object> recurseMaps(
            Function<? super Map<String, @Nullable Object>, ?> function) {
        return recurseMaps(function, Limits.maxDepth());
    }

    /** As {@link #recurseMaps(Function)}; data nested deeper than {@code maxDepth} is an error. */
    public static Transform<@Nullable Object, @Nullable Object> recurseMaps(
            Function<? super Map<String, @Nullable Object>, ?> function, int maxDepth) {
        return recursion("recurseMaps", Map.class, function, maxDepth);
    }

    /** Applies a function to every list inside a value, through maps too, the outer first. */
    public static Transform<@Nullable Object, @Nullable Object> recurseLists(Function<? super List<?>, ?> function) {
        return recurseLists(function, Limits.maxDepth());
    }

    /** As {@link #recurseLists(Function)}; data nested deeper than {@code maxDepth} is an error. */
    public static Transform<@Nullable Object, @Nullable Object> recurseLists(
            Function<? super List<?>, ?> function, int maxDepth) {
        return recursion("recurseLists", List.class, function, maxDepth);
    }

    private static Transform<@Nullable Object, @Nullable Object> recursion(
            String name, Class<?> visited, Function<?, ?> function, int maxDepth) {
        Pipeline inner = Transform.pipelineOf(function);
        Deep deep = new Deep(maxDepth);
        Pipeline.Action visit = value -> visited.isInstance(value) ? inner.apply(value) : value;
        return new Transform<>(Pipeline.step(name, value -> deep.walk(value, visit), inner));
    }
}
