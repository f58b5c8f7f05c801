package dev.rom.boot.internal.container;

import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.RomRepository;
import dev.rom.core.error.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ResolvableType;

/** The type arguments of a repository class, which tell what to check without making the repository. */
public record RepositoryType(Class<? extends Relation<?>> relation, Class<?> rowType) {
    /** Returns nothing for what is no repository, or leaves its type arguments open. */
    @SuppressWarnings("unchecked") // the first type argument is bounded by Relation
    public static Optional<RepositoryType> of(ResolvableType type) {
        ResolvableType repository = type.as(RomRepository.class);
        Class<?> relation = repository.getGeneric(0).resolve();
        Class<?> rowType = repository.getGeneric(1).resolve();
        return relation == null || rowType == null || rowType == Object.class || relation == Relation.class
                ? Optional.empty()
                : Optional.of(new RepositoryType((Class<? extends Relation<?>>) relation, rowType));
    }

    /** Returns those of all repository beans. */
    public static List<RepositoryType> all(ConfigurableListableBeanFactory beans) {
        List<RepositoryType> found = new ArrayList<>();
        for (String name : beans.getBeanNamesForType(RomRepository.class, true, false)) {
            Optional<RepositoryType> declared = beans.containsBeanDefinition(name)
                    ? of(beans.getMergedBeanDefinition(name).getResolvableType())
                    : Optional.empty();
            declared.or(() -> of(ResolvableType.forClass(beans.getType(name, false))))
                    .ifPresent(found::add);
        }
        return found;
    }

    Relation<?> root(Container container) {
        List<Relation<?>> candidates =
                container.relations().stream().filter(relation::isInstance).toList();
        return candidates.stream()
                .filter(candidate -> candidates.size() == 1 || candidate.getClass() == relation)
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        "The container has no one relation of class " + relation.getSimpleName() + "."));
    }
}
