package dev.rom.core;

import dev.rom.core.error.SetupException;
import dev.rom.core.internal.query.Model;
import dev.rom.core.internal.query.Origin;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds containers. */
public final class Rom {
    /** The gateway of a relation that names none. */
    public static final String DEFAULT_GATEWAY = "default";

    private Rom() {}

    /**
     * Builds a container: infers the schemas, settles the associations and checks everything against them. The
     * configuration is used up by it.
     *
     * @throws SetupException with all the problems that were found
     */
    public static Container container(Consumer<Configuration> configure) {
        Configuration configuration = new Configuration();
        configure.accept(configuration);
        return new Assembly(configuration.use()).container();
    }

    /**
     * For dependency-injection frameworks: returns a copy of a relation that finds its container when it is first
     * used, so that relations and what depends on them can be made before the container that needs them all.
     */
    public static <R extends Relation<R>> R defer(Relation<R> relation, Supplier<Container> container) {
        Class<?> type = relation.getClass();
        return relation.view(relation.query()
                .edit()
                .origin(new DeferredOrigin(() -> container.get().binding(type)))
                .done());
    }

    /** Asks for a model once. A race asks twice, and gets the same. */
    private static final class DeferredOrigin implements Origin {
        private final Supplier<Model> source;
        private volatile @Nullable Model model;

        DeferredOrigin(Supplier<Model> source) {
            this.source = source;
        }

        @Override
        public Model model() {
            Model known = model;
            if (known == null) {
                known = source.get();
                model = known;
            }
            return known;
        }
    }
}
