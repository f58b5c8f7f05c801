package dev.rom.boot.internal.container;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Beans that the container fetches when it first needs them rather than while it is built, so that they may query
 * while they start. Those that are still starting are left out until they are ready.
 */
public final class LateBeans<T> implements Supplier<List<T>> {
    private final ConfigurableListableBeanFactory beans;
    private final List<String> names;
    private final Function<Map<String, Object>, List<T>> finish;
    private volatile @Nullable List<T> complete;

    LateBeans(
            ConfigurableListableBeanFactory beans,
            List<Class<?>> types,
            Function<Map<String, Object>, List<T>> finish) {
        this.beans = beans;
        this.names = types.stream()
                .flatMap(type -> Arrays.stream(beans.getBeanNamesForType(type)))
                .distinct()
                .toList();
        this.finish = finish;
    }

    /** Unlike {@code getBeansOfType}, this fails for a bean that is still starting instead of passing over it. */
    static <T> List<T> now(ConfigurableListableBeanFactory beans, Class<T> type) {
        return beans.getBeanProvider(type)
                .orderedStream(ObjectProvider.UNFILTERED)
                .toList();
    }

    /** Returns a bean, or nothing if it is starting or needs one that is. */
    public static Optional<Object> unlessStarting(ConfigurableListableBeanFactory beans, String name) {
        try {
            return beans.isCurrentlyInCreation(name) ? Optional.empty() : Optional.of(beans.getBean(name));
        } catch (BeanCreationException failure) {
            if (!failure.contains(BeanCurrentlyInCreationException.class)) {
                throw failure;
            }
            return Optional.empty();
        }
    }

    boolean isEmpty() {
        return names.isEmpty();
    }

    @Override
    public List<T> get() {
        List<T> known = complete;
        if (known != null) {
            return known;
        }
        Map<String, Object> ready = new LinkedHashMap<>();
        for (String name : names) {
            unlessStarting(beans, name).ifPresent(bean -> ready.put(name, bean));
        }
        known = finish.apply(ready);
        if (ready.size() == names.size()) {
            complete = known;
        }
        return known;
    }
}
