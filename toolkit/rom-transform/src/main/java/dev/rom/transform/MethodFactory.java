package dev.rom.transform;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A registry's function that is a Java method, with its overloads. The arguments at hand choose among them. */
final class MethodFactory implements TransformRegistry.Factory {

    private final @Nullable Object receiver;
    private final List<Method> overloads;

    private MethodFactory(@Nullable Object receiver, List<Method> overloads) {
        this.receiver = receiver;
        this.overloads = overloads.stream()
                .sorted(Comparator.comparing(Method::isVarArgs).thenComparing(Method::toString))
                .toList();
    }

    static Map<String, TransformRegistry.Factory> ofStatics(Class<?> source) {
        return collect(
                source,
                null,
                method -> Modifier.isStatic(method.getModifiers())
                        && method.getReturnType() != void.class
                        && (makesFunction(method) || (method.getParameterCount() > (method.isVarArgs() ? 1 : 0))));
    }

    /** The steps that can follow an empty pipeline. */
    static Map<String, TransformRegistry.Factory> ofSteps(Transform<?, ?> start) {
        return collect(
                start.getClass(),
                start,
                method -> makesFunction(method) && !method.getName().equals("then"));
    }

    private static Map<String, TransformRegistry.Factory> collect(
            Class<?> source, @Nullable Object receiver, Predicate<Method> wanted) {
        Map<String, TransformRegistry.Factory> result = new TreeMap<>();
        Stream.of(source.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
                .filter(wanted)
                .map(Model::open)
                .collect(Collectors.groupingBy(Method::getName))
                .forEach((name, methods) -> result.put(name, new MethodFactory(receiver, methods)));
        return result;
    }

    private static boolean makesFunction(Method method) {
        return Function.class.isAssignableFrom(method.getReturnType());
    }

    @Override
    public Pipeline create(String name, List<@Nullable Object> arguments) {
        List<Method> fitting =
                overloads.stream().filter(method -> fits(method, arguments)).toList();
        if (fitting.isEmpty()) {
            throw new IllegalArgumentException("Function '" + name + "' takes "
                    + overloads.stream().map(MethodFactory::signature).collect(Collectors.joining(" or "))
                    + ", but got ("
                    + arguments.stream().map(Descriptions::typeOf).collect(Collectors.joining(", ")) + ").");
        }
        if (!makesFunction(fitting.get(0))) {
            return Pipeline.step(name, value -> call(fitting, value, arguments), arguments.toArray());
        }
        try {
            Object made = invoke(fitting.get(0), arguments);
            return made instanceof Transform<?, ?> transform
                    ? transform.pipeline
                    : Pipeline.step(
                            name,
                            Pipeline.untyped((Function<?, ?>) Objects.requireNonNull(made, name + " returned null")),
                            arguments.toArray());
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException refusal
                    ? refusal
                    : Model.failure(e).inStep(name);
        }
    }

    private @Nullable Object call(List<Method> candidates, @Nullable Object value, List<@Nullable Object> curried) {
        Method chosen = null;
        for (Method method : candidates) {
            Class<?> type = method.getParameterTypes()[0];
            if (!makesFunction(method) && accepts(type, value) && (chosen == null || isNarrower(type, chosen))) {
                chosen = method;
            }
        }
        if (chosen == null) {
            throw new TransformException(
                    "expected " + candidates.get(0).getParameterTypes()[0].getSimpleName() + ", but got "
                            + Descriptions.typeOf(value));
        }
        List<@Nullable Object> arguments = new ArrayList<>();
        arguments.add(value);
        arguments.addAll(curried);
        try {
            return invoke(chosen, arguments);
        } catch (ReflectiveOperationException e) {
            throw Model.failure(e);
        }
    }

    private static boolean isNarrower(Class<?> type, Method than) {
        Class<?> other = than.getParameterTypes()[0];
        return type != other && other.isAssignableFrom(Conversions.boxed(type));
    }

    private @Nullable Object invoke(Method method, List<@Nullable Object> arguments)
            throws ReflectiveOperationException {
        if (!method.isVarArgs()) {
            return method.invoke(receiver, arguments.toArray());
        }
        int fixed = method.getParameterCount() - 1;
        Object rest = Array.newInstance(method.getParameterTypes()[fixed].getComponentType(), arguments.size() - fixed);
        for (int i = fixed; i < arguments.size(); i++) {
            Array.set(rest, i - fixed, arguments.get(i));
        }
        Object[] packed = Arrays.copyOf(arguments.toArray(), fixed + 1);
        packed[fixed] = rest;
        return method.invoke(receiver, packed);
    }

    private static List<Class<?>> curriedTypes(Method method) {
        return List.of(method.getParameterTypes()).subList(makesFunction(method) ? 0 : 1, method.getParameterCount());
    }

    private static boolean fits(Method method, List<@Nullable Object> arguments) {
        List<Class<?>> types = curriedTypes(method);
        int fixed = method.isVarArgs() ? types.size() - 1 : types.size();
        if (arguments.size() < fixed || (arguments.size() > fixed && !method.isVarArgs())) {
            return false;
        }
        return IntStream.range(0, arguments.size())
                .allMatch(
                        i -> accepts(i < fixed ? types.get(i) : types.get(fixed).getComponentType(), arguments.get(i)));
    }

    private static boolean accepts(Class<?> type, @Nullable Object value) {
        return value == null ? !type.isPrimitive() : Conversions.boxed(type).isInstance(value);
    }

    private static String signature(Method method) {
        return curriedTypes(method).stream().map(Class::getSimpleName).collect(Collectors.joining(", ", "(", ")"));
    }
}
