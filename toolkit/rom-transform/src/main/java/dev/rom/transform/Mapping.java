package dev.rom.transform;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A declarative mapper: it says what the results look like, and {@link #build()} gives the function from rows to them.
 * Immutable, so one mapping can be the base of several.
 *
 * <pre>{@code
 * var users = Mapping.rows()
 *         .rename("user_name", "name")
 *         .coerce("age", Coercions.toInteger())
 *         .wrap("address", address -> address.attributes("city", "zipcode"))
 *         .group("tasks", task -> task.stripPrefix("task_"))
 *         .model(User.class)
 *         .build();
 * }</pre>
 *
 * <p>Wherever they are written, declarations take effect in this order: strip the prefix, exclude, unwrap, take out the
 * keys of wraps, groups and folds, rename, map embedded rows, coerce, compute, drop undeclared keys, build the model.
 * Undeclared keys pass through. A declared key that a row lacks is an error, unless it is only excluded.
 *
 * @param <T> the type of one result
 */
public final class Mapping<T> {

    private final List<Declaration> declarations;
    private final int depth;

    private Mapping(List<Declaration> declarations, int depth) {
        this.declarations = declarations;
        this.depth = depth;
    }

    /** Starts a mapping whose results are rows. */
    public static Mapping<Map<String, @Nullable Object>> rows() {
        return new Mapping<>(List.of(), 0);
    }

    /** Declares keys that are taken as they are: those that a wrap or group takes, or {@link #only} keeps. */
    public Mapping<T> attributes(String... names) {
        Mapping<T> result = this;
        for (String name : List.of(names)) {
            result = result.with(new Declaration.Rename(name, name));
        }
        return result;
    }

    /** Gives a key another name. */
    public Mapping<T> rename(String from, String to) {
        return with(new Declaration.Rename(Objects.requireNonNull(from, "from"), Objects.requireNonNull(to, "to")));
    }

    /** Drops keys. They play no part in grouping. */
    public Mapping<T> exclude(String... keys) {
        return with(new Declaration.Exclude(Keys.setOf(keys)));
    }

    /** Drops every key that is not declared. */
    public Mapping<T> only() {
        return with(new Declaration.Only());
    }

    /** Passes a value, under the name that it has in the result, through a function. Null is passed too. */
    public Mapping<T> coerce(String name, Function<@Nullable Object, ?> coercion) {
        return with(new Declaration.Coerce(Objects.requireNonNull(name, "name"), Transform.pipelineOf(coercion)));
    }

    /** Adds or replaces a value with one computed from the mapped row. */
    public Mapping<T> compute(String name, Function<? super Map<String, @Nullable Object>, ?> function) {
        return with(new Declaration.Compute(Objects.requireNonNull(name, "name"), Transform.pipelineOf(function)));
    }

    /**
     * Takes the prefix off the keys that have it; other declarations use the short names. Inside a wrap or group it
     * also selects the keys to take.
     */
    public Mapping<T> stripPrefix(String prefix) {
        if (prefix.isEmpty()) {
            throw new IllegalArgumentException("A prefix cannot be empty.");
        }
        return with(new Declaration.Prefix(prefix));
    }

    /** Maps the row, or each of the rows, already nested under a key. Null stays null. */
    public Mapping<T> embedded(String name, Function<Mapping<Map<String, @Nullable Object>>, Mapping<?>> nested) {
        return nest(Declaration.Kind.EMBEDDED, name, Limits.nested(nested, rows()));
    }

    /** Moves the keys that the nested mapping declares into one nested result, which is null if they all are. */
    public Mapping<T> wrap(String name, Function<Mapping<Map<String, @Nullable Object>>, Mapping<?>> nested) {
        return nest(Declaration.Kind.WRAP, name, Limits.nested(nested, rows()));
    }

    /** Lifts every key out of the row nested under a key. */
    public Mapping<T> unwrap(String name) {
        return unwrap(name, nested -> nested);
    }

    /** Maps the row nested under a key and lifts the result's keys out. If it is null, the declared ones are null. */
    public Mapping<T> unwrap(String name, UnaryOperator<Mapping<Map<String, @Nullable Object>>> nested) {
        return nest(Declaration.Kind.UNWRAP, name, Limits.nested(nested, rows()));
    }

    /**
     * Merges rows that differ only in the keys that the nested mapping declares, and lists those as children. A child
     * of nothing but nulls is left out. Where several groups or folds stand side by side, repeated children are listed
     * once, since a join of two lists repeats both.
     */
    public Mapping<T> group(String name, Function<Mapping<Map<String, @Nullable Object>>, Mapping<?>> nested) {
        return nest(Declaration.Kind.GROUP, name, Limits.nested(nested, rows()));
    }

    /** As {@link #group}, but lists the values of one key. */
    public Mapping<T> fold(String name, String key) {
        Mapping<?> values = rows().attributes(key)
                .with(new Declaration.Result(
                        Pipeline.step("value", row -> Row.read(row).get(key))));
        return nest(Declaration.Kind.GROUP, name, values);
    }

    /** Builds a model of each result, as {@link RowTransform#construct(Class)} does. */
    public <M> Mapping<M> model(Class<M> type) {
        return model(Transform.row().construct(type));
    }

    /** Builds each result with a function of the mapped row. It replaces any model declared before. */
    public <M> Mapping<M> model(Function<? super Map<String, @Nullable Object>, ? extends M> factory) {
        return new Mapping<>(with(new Declaration.Result(Transform.pipelineOf(factory))).declarations, depth);
    }

    /**
     * The mapper. It takes linear time, and a failure names the input row.
     *
     * @throws IllegalArgumentException if declarations contradict each other
     */
    public Transform<Iterable<? extends Map<String, ?>>, List<T>> build() {
        MappingLevel level = new MappingLevel(declarations);
        return new Transform<>(Pipeline.step(toString(), rows -> new MappingRun().map(level, rows)));
    }

    /** Tells whether several rows may make one result, because the mapping groups or folds. */
    public boolean mergesRows() {
        return new MappingLevel(declarations).mergesRows();
    }

    /** The declarations, such as {@code mapping(rename(user_name, name), exclude[password])}. */
    @Override
    public String toString() {
        return declarations.stream().map(Object::toString).collect(Collectors.joining(", ", "mapping(", ")"));
    }

    private Mapping<T> nest(Declaration.Kind kind, String name, Mapping<?> nested) {
        Limits.checkNesting(nested.depth + 1);
        Declaration declaration = new Declaration.Nested(
                kind,
                Objects.requireNonNull(name, "name"),
                new MappingLevel(nested.declarations),
                Descriptions.shorten(nested.toString(), 500));
        return new Mapping<>(with(declaration).declarations, Math.max(depth, nested.depth + 1));
    }

    private Mapping<T> with(Declaration declaration) {
        Limits.checkSteps(declarations.size() + 1L);
        List<Declaration> more = new ArrayList<>(declarations);
        more.add(declaration);
        return new Mapping<>(more, depth);
    }
}
