package dev.rom.core.internal.mapping;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.type.Generics;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;

/** How a user's class is built: a record by its components, another class by its constructor and its setters. */
public final class Blueprint {
    private final Class<?> type;
    private final Constructor<?> constructor;
    private final List<Method> setters;
    private final List<Part> parts = new ArrayList<>();

    /** A component, constructor parameter or setter. */
    public record Part(String name, Type type) {}

    private Blueprint(Class<?> type, Constructor<?> constructor, List<Part> parameters, List<Method> setters) {
        this.type = type;
        this.constructor = constructor;
        this.setters = setters;
        parts.addAll(parameters);
        setters.forEach(setter ->
                parts.add(new Part(propertyOf(setter), Generics.resolved(setter.getGenericParameterTypes()[0], type))));
    }

    /** Examines a class, or says why rows cannot be mapped to it. */
    public static Blueprint of(Class<?> type) {
        if (type.isRecord()) {
            RecordComponent[] components = type.getRecordComponents();
            Class<?>[] erased =
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
            Constructor<?> canonical = Arrays.stream(type.getDeclaredConstructors())
                    .filter(candidate -> Arrays.equals(candidate.getParameterTypes(), erased))
                    .findFirst()
                    .orElseThrow();
            List<Part> parts = Arrays.stream(components)
                    .map(part -> new Part(part.getName(), part.getGenericType()))
                    .toList();
            return new Blueprint(type, canonical, parts, List.of());
        }
        Constructor<?> constructor = constructorOf(type);
        List<Part> parameters = new ArrayList<>();
        for (Parameter parameter : constructor.getParameters()) {
            if (!parameter.isNamePresent()) {
                throw refusal(type, "its constructor's parameters have no names. Compile it with -parameters");
            }
            parameters.add(new Part(parameter.getName(), parameter.getParameterizedType()));
        }
        List<Method> setters = Arrays.stream(type.getMethods())
                .filter(method -> method.getName().matches("set\\p{Lu}.*") && method.getParameterCount() == 1)
                .filter(method -> !Modifier.isStatic(method.getModifiers()))
                .flatMap(method -> method.isBridge() ? hidden(type, method) : Stream.of(method))
                .filter(method ->
                        parameters.stream().noneMatch(part -> part.name().equalsIgnoreCase(propertyOf(method))))
                .sorted(Comparator.comparing(Method::getName))
                .toList();
        if (parameters.isEmpty() && setters.isEmpty()) {
            throw refusal(type, "it has neither constructor parameters nor setters");
        }
        return new Blueprint(type, constructor, parameters, setters);
    }

    /** Returns what must be given, in the order that {@link #build} takes it. */
    public List<Part> parts() {
        return parts;
    }

    /** Returns how a message names the class. */
    public String describe() {
        return (type.isRecord() ? "Record " : "Class ") + type.getSimpleName();
    }

    /** Tells whether building may run code of the user's that throws. */
    public boolean mayThrow() {
        return !type.isRecord() || !ConstructorScan.onlyAssigns(constructor);
    }

    /** Returns the mapping that builds an instance from one mapping for each part. */
    public Mapping build(List<Mapping> values) {
        MethodHandle create = Handles.of(constructor);
        if (setters.isEmpty() && values.size() <= MappingCompiler.MOST_ARGUMENTS) {
            return new Mapping.Apply(create, values);
        }
        int given = constructor.getParameterCount();
        MethodHandle spread =
                create.asSpreader(Object[].class, given).asType(MethodType.methodType(Object.class, Object[].class));
        MethodType setterType = MethodType.methodType(void.class, Object.class, Object.class);
        List<MethodHandle> set = setters.stream()
                .map(setter -> Handles.of(setter).asType(setterType))
                .toList();
        return new Mapping.Pack(
                row -> {
                    try {
                        Object instance = (Object) spread.invokeExact(Arrays.copyOf(row, given));
                        for (int i = 0; i < set.size(); i++) {
                            set.get(i).invokeExact(instance, row[given + i]);
                        }
                        return instance;
                    } catch (Throwable thrown) {
                        throw Handles.unchecked(thrown);
                    }
                },
                values);
    }

    /** A public class has only a bridge for a setter that it inherits from a class that is not public. */
    private static Stream<Method> hidden(Class<?> type, Method bridge) {
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            List<Method> declared = Arrays.stream(owner.getDeclaredMethods())
                    .filter(method -> !method.isBridge() && Modifier.isPublic(method.getModifiers()))
                    .filter(method -> method.getName().equals(bridge.getName()) && method.getParameterCount() == 1)
                    .toList();
            if (!declared.isEmpty()) {
                return declared.stream()
                        .filter(method -> method.getDeclaringClass() != bridge.getDeclaringClass()
                                && Arrays.equals(method.getParameterTypes(), bridge.getParameterTypes()));
            }
        }
        return Stream.empty();
    }

    private static Constructor<?> constructorOf(Class<?> type) {
        if (Modifier.isAbstract(type.getModifiers()) || type.getName().startsWith("java.")) {
            throw refusal(type, "it is no record, value or concrete class of yours");
        }
        if (ClassUtils.isInnerClass(type)) {
            throw refusal(type, "it is an inner class. Make it static");
        }
        Constructor<?>[] all = type.getDeclaredConstructors();
        Constructor<?>[] visible = type.getConstructors().length > 0 ? type.getConstructors() : all;
        return visible.length == 1
                ? visible[0]
                : Arrays.stream(visible)
                        .filter(candidate -> candidate.getParameterCount() == 0)
                        .findFirst()
                        .orElseThrow(() -> refusal(type, "it has several constructors, and none without parameters"));
    }

    private static String propertyOf(Method setter) {
        return Character.toLowerCase(setter.getName().charAt(3))
                + setter.getName().substring(4);
    }

    private static UsageException refusal(Class<?> type, String reason) {
        return new UsageException("Cannot map rows to " + type.getSimpleName() + ": " + reason + ".");
    }
}
