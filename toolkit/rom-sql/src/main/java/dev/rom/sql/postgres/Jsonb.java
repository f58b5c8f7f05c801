package dev.rom.sql.postgres;

import dev.rom.core.Condition;
import dev.rom.core.Expression;
import dev.rom.sql.postgres.internal.PostgresOperator;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Conditions and values on a {@code jsonb} document. Keys and paths are bound, so they may come from a user. */
public final class Jsonb {
    private Jsonb() {}

    /** Returns the JSON at a path of keys and array positions, or null if there is none. */
    public static Expression<JsonNode> get(Expression<?> document, String... path) {
        return PostgresOperator.value("Jsonb.get", "{0} #> " + array(path), JsonNode.class, with(document, path));
    }

    /** Returns the value at a path as text, or null if there is none or it is JSON's null. */
    public static Expression<String> text(Expression<?> document, String... path) {
        return PostgresOperator.value("Jsonb.text", "{0} #>> " + array(path), String.class, with(document, path));
    }

    /** Holds if the document contains a part, which is any value that the container's JSON mapper writes. */
    public static Condition contains(Expression<?> document, Object part) {
        return PostgresOperator.test("Jsonb.contains", "{0} @> ({1} -> 'v')", document, boxed(part));
    }

    /** Holds if the whole contains the document. */
    public static Condition containedBy(Expression<?> document, Object whole) {
        return PostgresOperator.test("Jsonb.containedBy", "{0} <@ ({1} -> 'v')", document, boxed(whole));
    }

    /** Holds if the document has the key at its top level. */
    public static Condition hasKey(Expression<?> document, String key) {
        return PostgresOperator.test("Jsonb.hasKey", "{0} ? {1}", document, key);
    }

    /** Holds if the document has any of the keys at its top level. */
    public static Condition hasAnyKey(Expression<?> document, String... keys) {
        return PostgresOperator.test("Jsonb.hasAnyKey", "{0} ?| " + array(keys), with(document, keys));
    }

    /** Holds if the document has all of the keys at its top level. */
    public static Condition hasAllKeys(Expression<?> document, String... keys) {
        return PostgresOperator.test("Jsonb.hasAllKeys", "{0} ?& " + array(keys), with(document, keys));
    }

    /** Holds if a JSON path, such as {@code $.tags[*] ? (@ == "a")}, finds anything in the document. */
    public static Condition matches(Expression<?> document, String jsonPath) {
        return PostgresOperator.test("Jsonb.matches", "{0} @? CAST({1} AS jsonpath)", document, jsonPath);
    }

    /** Returns the document with the top-level keys of another laid over it. */
    public static <T> Expression<T> merge(Expression<T> document, Object other) {
        return PostgresOperator.value("Jsonb.merge", "{0} || ({1} -> 'v')", null, document, boxed(other));
    }

    /** Returns the document with a value at a path, of which all but the last step must exist. */
    public static <T> Expression<T> set(Expression<T> document, List<String> path, @Nullable Object value) {
        String[] steps = path.toArray(String[]::new);
        Object[] arguments = Arrays.copyOf(with(document, steps), steps.length + 2);
        arguments[steps.length + 1] = boxed(value);
        String template = "jsonb_set({0}, " + array(steps) + ", {" + (steps.length + 1) + "} -> 'v')";
        return PostgresOperator.value("Jsonb.set", template, null, arguments);
    }

    /** Returns the document without what is at a path. */
    public static <T> Expression<T> remove(Expression<T> document, String... path) {
        return PostgresOperator.value("Jsonb.remove", "{0} #- " + array(path), null, with(document, path));
    }

    /** A map is always bound as JSON. A bare number, text or list would be bound as itself. */
    private static Map<String, @Nullable Object> boxed(@Nullable Object value) {
        return Collections.singletonMap("v", value);
    }

    private static String array(String[] texts) {
        return IntStream.rangeClosed(1, texts.length)
                .mapToObj(i -> "{" + i + "}")
                .collect(Collectors.joining(", ", "CAST(ARRAY[", "] AS text[])"));
    }

    private static Object[] with(Expression<?> document, String[] texts) {
        return Stream.concat(Stream.of(document), Stream.of(texts)).toArray();
    }
}
