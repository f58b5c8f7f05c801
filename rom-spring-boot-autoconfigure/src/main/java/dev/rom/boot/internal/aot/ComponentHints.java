package dev.rom.boot.internal.aot;

import dev.rom.core.Attribute;
import dev.rom.core.Command;
import dev.rom.core.Mapper;
import dev.rom.core.Relation;
import dev.rom.core.RomRepository;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.BindingReflectionHintsRegistrar;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.ClassUtils;

/** Finds the types that components may map rows to or take as input. */
final class ComponentHints {
    private final ReflectionHints hints;
    private final @Nullable ClassLoader loader;
    private final Set<Class<?>> seen = new HashSet<>();

    ComponentHints(ReflectionHints hints, @Nullable ClassLoader loader) {
        this.hints = hints;
        this.loader = loader;
    }

    void register(List<Class<?>> components) {
        for (Class<?> component : components) {
            for (Class<?> type = component; type != null && !isLibrary(type); type = type.getSuperclass()) {
                // An alias of a relation rewrites its attribute fields.
                hints.registerType(type, MemberCategory.ACCESS_DECLARED_FIELDS);
                signatures(type).forEach(used -> data(ResolvableType.forType(used)));
            }
        }
        // A record that only a method's body names shows in no signature.
        components.stream()
                .filter(component -> !isLibrary(component))
                .map(Class::getPackageName)
                .distinct()
                .forEach(this::recordsIn);
    }

    private static Stream<Type> signatures(Class<?> type) {
        return Stream.of(
                        Stream.ofNullable(type.getGenericSuperclass()),
                        Arrays.stream(type.getGenericInterfaces()),
                        Arrays.stream(type.getDeclaredFields())
                                .filter(field -> field.getType() == Attribute.class)
                                .map(field -> field.getGenericType()),
                        Arrays.stream(type.getDeclaredMethods()).map(Method::getGenericReturnType),
                        Arrays.stream(type.getDeclaredMethods())
                                .flatMap(method -> Arrays.stream(method.getGenericParameterTypes())))
                .flatMap(Function.identity());
    }

    private void data(ResolvableType type) {
        Class<?> raw = type.resolve();
        if (raw == null || Relation.class.isAssignableFrom(raw)) {
            return;
        }
        boolean component = Stream.of(Command.class, Mapper.class, RomRepository.class)
                .anyMatch(kind -> kind.isAssignableFrom(raw));
        if (!component && !isLibrary(raw) && seen.add(raw)) {
            new BindingReflectionHintsRegistrar().registerReflectionHints(hints, raw);
        }
        // A type variable may be bounded by itself.
        if (type.getType() instanceof ParameterizedType) {
            Arrays.stream(type.getGenerics()).forEach(this::data);
        }
    }

    private void recordsIn(String packageName) {
        var scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.setResourceLoader(new DefaultResourceLoader(loader));
        scanner.addIncludeFilter((type, factory) ->
                Record.class.getName().equals(type.getClassMetadata().getSuperClassName()));
        for (BeanDefinition found : scanner.findCandidateComponents(packageName)) {
            data(ResolvableType.forClass(
                    ClassUtils.resolveClassName(Objects.requireNonNull(found.getBeanClassName()), loader)));
        }
    }

    private static boolean isLibrary(Class<?> type) {
        return type.getName().matches("(java|dev\\.rom\\.(core|sql|redis|elasticsearch))\\..*") || type.isPrimitive();
    }
}
