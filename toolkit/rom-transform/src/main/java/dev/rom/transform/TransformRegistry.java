package dev.rom.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Functions by name, for pipelines that are put together at run time. Immutable: each method that adds gives a new
 * registry. A name may be taken once; rename on import to settle a clash.
 *
 * <pre>{@code
 * TransformRegistry registry = TransformRegistry.standard().importAll(TextFunctions.class);
 * registry.get("rename", "user_name", "name").then(registry.get("mapValue", "name", registry.get("truncate", 20)));
 * }</pre>
 */
public final class TransformRegistry {

    /** Makes a step from curried arguments. */
    interface Factory {
        Pipeline create(String name, List<@Nullable Object> arguments);
    }

    private final Map<String, Factory> factories;

    private TransformRegistry(Map<String, Factory> factories) {
        this.factories = factories;
    }

    /** A registry without functions. */
    public static TransformRegistry empty() {
        return new TransformRegistry(Map.of());
    }

    /** The built-in functions, under the names and with the arguments of their methods. */
    public static TransformRegistry standard() {
        Map<String, Factory> all = new TreeMap<>();
        all.putAll(MethodFactory.ofSteps(Transform.rows()));
        // Where rows and a row have a step of one name, the name means the row's.
        all.putAll(MethodFactory.ofSteps(Transform.row()));
        all.putAll(MethodFactory.ofStatics(Coercions.class));
        all.putAll(MethodFactory.ofStatics(Transforms.class));
        return new TransformRegistry(all).register("identity", Transform.identity());
    }

    /** Adds a function that takes no curried argument. */
    public <I extends @Nullable Object> TransformRegistry register(String name, Function<I, ?> function) {
        Pipeline.Action action = Pipeline.untyped(function);
        return with(name, (alias, arguments) -> {
            requireCount(alias, arguments, 0);
            return function instanceof Transform<?, ?> transform ? transform.pipeline : Pipeline.step(alias, action);
        });
    }

    /** Adds a function that takes one curried argument. For more, import a static method. */
    public <I extends @Nullable Object, A> TransformRegistry register(
            String name, Class<A> argumentType, BiFunction<I, ? super A, ?> function) {
        Objects.requireNonNull(function, "function");
        Class<?> boxed = Conversions.boxed(argumentType);
        return with(name, (alias, arguments) -> {
            requireCount(alias, arguments, 1);
            Object given = arguments.get(0);
            if (given == null || !boxed.isInstance(given)) {
                throw new IllegalArgumentException("Function '" + alias + "' takes " + boxed.getSimpleName()
                        + ", but got " + Descriptions.typeOf(given) + ".");
            }
            @SuppressWarnings("unchecked") // Checked above; Class.cast would refuse a primitive type.
            A argument = (A) given;
            Function<I, @Nullable Object> curried = value -> function.apply(value, argument);
            return Pipeline.step(alias, Pipeline.untyped(curried), argument);
        });
    }

    /** Adds every function of another registry. */
    public TransformRegistry importAll(TransformRegistry source) {
        return importFrom(source, source.names().toArray(String[]::new));
    }

    /**
     * Adds the public static methods of a class. One that returns a {@link Function} is called with the curried
     * arguments. Any other takes the value first and the curried arguments after it.
     */
    public TransformRegistry importAll(Class<?> source) {
        return importAll(of(source));
    }

    /** Adds the named functions of another registry. */
    public TransformRegistry importFrom(TransformRegistry source, String... names) {
        TransformRegistry result = this;
        for (String name : names) {
            result = result.importAs(source, name, name);
        }
        return result;
    }

    /** Adds the named static methods of a class. */
    public TransformRegistry importFrom(Class<?> source, String... names) {
        return importFrom(of(source), names);
    }

    /** Adds one function of another registry under a new name. */
    public TransformRegistry importAs(TransformRegistry source, String name, String alias) {
        return with(alias, source.factory(name));
    }

    /** Adds one static method of a class under a new name. */
    public TransformRegistry importAs(Class<?> source, String name, String alias) {
        return importAs(of(source), name, alias);
    }

    /**
     * The function of this name with its curried arguments.
     *
     * @throws IllegalArgumentException if the name is unknown, listing near ones, or if the arguments do not fit
     */
    public Transform<@Nullable Object, @Nullable Object> get(String name, @Nullable Object... arguments) {
        return new Transform<>(factory(name).create(name, new ArrayList<@Nullable Object>(Arrays.asList(arguments))));
    }

    /** The names, in alphabetical order. */
    public Set<String> names() {
        return Collections.unmodifiableSet(factories.keySet());
    }

    @Override
    public String toString() {
        return "TransformRegistry" + names();
    }

    private static TransformRegistry of(Class<?> source) {
        Map<String, Factory> found = MethodFactory.ofStatics(source);
        if (found.isEmpty()) {
            throw new IllegalArgumentException(
                    source.getName() + " has no public static method that takes a value or returns a function.");
        }
        return new TransformRegistry(found);
    }

    private static void requireCount(String name, List<@Nullable Object> arguments, int count) {
        if (arguments.size() != count) {
            throw new IllegalArgumentException("Function '" + name + "' takes " + count
                    + " curried argument(s), but got " + arguments.size() + ".");
        }
    }

    private Factory factory(String name) {
        Factory factory = factories.get(name);
        if (factory == null) {
            throw new IllegalArgumentException("There is no function '" + name + "'." + Names.suggestion(name, names())
                    + " Functions: " + names() + ".");
        }
        return factory;
    }

    private TransformRegistry with(String name, Factory factory) {
        Map<String, Factory> more = new TreeMap<>(factories);
        if (more.put(name, factory) != null) {
            throw new IllegalArgumentException("There is already a function '" + name
                    + "'. Choose another name, with importAs if it is imported.");
        }
        return new TransformRegistry(more);
    }
}
