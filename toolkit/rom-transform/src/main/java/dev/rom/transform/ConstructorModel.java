package dev.rom.transform;

import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds an object by calling a constructor. */
final class ConstructorModel implements Model {

    private final Constructor<?> constructor;
    private final List<Slot> slots = new ArrayList<>();

    private ConstructorModel(Constructor<?> constructor, List<String> names) {
        this.constructor = Model.open(constructor);
        Parameter[] parameters = constructor.getParameters();
        for (int i = 0; i < parameters.length; i++) {
            slots.add(new Slot(names.get(i), parameters[i].getParameterizedType()));
        }
    }

    /** The canonical constructor of a record; for a class, its constructor without arguments, else its only one. */
    static Model of(Class<?> type) {
        List<Constructor<?>> candidates = constructors(type);
        if (type.isRecord()) {
            List<RecordComponent> components = List.of(type.getRecordComponents());
            Object[] types = components.stream().map(RecordComponent::getType).toArray();
            Constructor<?> canonical = candidates.stream()
                    .filter(candidate -> Arrays.equals(candidate.getParameterTypes(), types))
                    .findFirst()
                    .orElseThrow();
            return new ConstructorModel(
                    canonical, components.stream().map(RecordComponent::getName).toList());
        }
        for (Constructor<?> candidate : candidates) {
            if (candidate.getParameterCount() == 0) {
                Model empty = new ConstructorModel(candidate, List.of());
                WritableProperties properties = new WritableProperties(type);
                return (row, models, depth) -> properties.setKnown(empty.build(row, models, depth), row, models, depth);
            }
        }
        if (candidates.size() != 1 || !candidates.get(0).getParameters()[0].isNamePresent()) {
            throw new IllegalArgumentException("Cannot tell how to build " + type.getName()
                    + ". Make it a record, give it a constructor without arguments, give it a single constructor and"
                    + " compile with -parameters, or list the keys: construct(type, keys...).");
        }
        Constructor<?> only = candidates.get(0);
        return new ConstructorModel(
                only, Stream.of(only.getParameters()).map(Parameter::getName).toList());
    }

    static Model positional(Class<?> type, List<String> keys) {
        List<Constructor<?>> candidates = constructors(type).stream()
                .filter(candidate -> candidate.getParameterCount() == keys.size())
                .toList();
        if (candidates.size() != 1) {
            throw new IllegalArgumentException(type.getName() + " needs exactly one constructor that takes " + keys
                    + ", but has " + candidates.size() + " with that many parameters.");
        }
        return new ConstructorModel(candidates.get(0), keys);
    }

    private static List<Constructor<?>> constructors(Class<?> type) {
        int modifiers = type.getModifiers();
        if (Modifier.isAbstract(modifiers)
                || type.isEnum()
                || (type.isMemberClass() && !Modifier.isStatic(modifiers))) {
            throw new IllegalArgumentException("Cannot build " + type.getName()
                    + ": a model is a record or a concrete class, and static if it is nested.");
        }
        return Stream.of(type.getDeclaredConstructors())
                .filter(candidate -> !candidate.isSynthetic())
                .toList();
    }

    @Override
    public Object build(Map<String, @Nullable Object> row, Models models, int depth) {
        @Nullable Object[] arguments = new Object[slots.size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = slots.get(i).read(row, models, depth);
        }
        try {
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw Model.failure(e);
        }
    }
}
