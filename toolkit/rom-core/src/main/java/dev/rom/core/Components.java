package dev.rom.core;

import dev.rom.core.error.SetupException;
import dev.rom.core.internal.naming.Suggestions;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes the registered classes, each once, giving their constructors what they ask for. */
final class Components {
    private static final List<Class<?>> KINDS =
            List.of(Relation.class, Command.class, Mapper.class, RomRepository.class);

    private final Settings settings;
    private final Supplier<Container> container;
    private final Map<Class<?>, Object> made = new HashMap<>();
    private final Set<Class<?>> making = new LinkedHashSet<>();

    Components(Settings settings, Supplier<Container> container) {
        this.settings = settings;
        this.container = container;
    }

    /** Returns everything that was registered, in order. */
    List<Object> all() {
        List<Class<?>> classes = new ArrayList<>(settings.classes);
        settings.instances.stream()
                .filter(Relation.class::isInstance)
                .forEach(relation -> classes.add(relation.getClass()));
        for (Class<?> type : classes) {
            if (classes.indexOf(type) != classes.lastIndexOf(type)) {
                throw problem(type.getSimpleName() + " is registered twice."
                        + Suggestions.list(
                                "Registered",
                                classes.stream()
                                        .map(Class::getSimpleName)
                                        .distinct()
                                        .toList()));
            }
        }
        Stream.concat(settings.classes.stream(), settings.instances.stream().map(Object::getClass))
                .forEach(type -> {
                    if (KINDS.stream().noneMatch(kind -> kind.isAssignableFrom(type))) {
                        throw problem(
                                type.getName() + " is registered, but is no relation, command, mapper or repository.");
                    }
                });
        return Stream.concat(settings.classes.stream().map(this::make), settings.instances.stream())
                .toList();
    }

    private Object make(Class<?> type) {
        Object known = made.get(type);
        if (known != null) {
            return known;
        }
        if (!making.add(type)) {
            throw problem("These constructors need each other: "
                    + making.stream().map(Class::getSimpleName).toList() + ".");
        }
        Constructor<?> constructor = constructorOf(type);
        Object[] arguments = Arrays.stream(constructor.getParameterTypes())
                .map(wanted -> argument(type, wanted))
                .toArray();
        try {
            constructor.setAccessible(true);
            Object instance = usable(constructor.newInstance(arguments));
            making.remove(type);
            made.put(type, instance);
            return instance;
        } catch (ReflectiveOperationException failure) {
            Throwable cause =
                    failure instanceof InvocationTargetException thrown ? thrown.getTargetException() : failure;
            throw new SetupException("Cannot make " + type.getName() + ": " + cause, cause);
        }
    }

    private Object usable(Object instance) {
        return instance instanceof Relation<?> relation ? Rom.defer(relation, container) : instance;
    }

    private Object argument(Class<?> owner, Class<?> wanted) {
        List<Object> candidates = new ArrayList<>();
        settings.classes.stream()
                .filter(type -> type != owner && wanted.isAssignableFrom(type))
                .map(this::make)
                .forEach(candidates::add);
        settings.instances.stream().filter(wanted::isInstance).map(this::usable).forEach(candidates::add);
        settings.collaborators.stream().filter(wanted::isInstance).forEach(candidates::add);
        if (candidates.isEmpty() && wanted == Clock.class) {
            return settings.clock;
        }
        if (candidates.size() != 1) {
            throw problem("The constructor of " + owner.getSimpleName() + " needs one " + wanted.getSimpleName()
                    + ", but the configuration has " + candidates.size() + ". Use register(...) or provide(...).");
        }
        return candidates.get(0);
    }

    private static Constructor<?> constructorOf(Class<?> type) {
        Constructor<?>[] all = type.getDeclaredConstructors();
        return Arrays.stream(all)
                .filter(constructor -> all.length == 1 || constructor.getParameterCount() == 0)
                .findFirst()
                .orElseThrow(() -> problem(type.getName() + " must have one constructor, or one without parameters."));
    }

    private static SetupException problem(String message) {
        return new SetupException(List.of(message));
    }
}
