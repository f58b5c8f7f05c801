package dev.rom.core;

import dev.rom.core.internal.setup.DeclaredAssociation;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a declaration says about an association. Keys that it leaves open come from the one matching foreign key,
 * else from the naming convention. Valid only while the association is declared.
 *
 * @param <T> the relation that it leads to
 */
public final class AssociationOptions<T extends Relation<T>> {
    private List<String> foreignKey = List.of();
    private List<String> references = List.of();
    private List<String> targetKey = List.of();
    private List<Class<?>> through = List.of();
    private List<String> path = List.of();

    @Nullable
    UnaryOperator<T> view;

    @Nullable
    BiFunction<T, List<Object>, T> loader;

    AssociationOptions() {}

    /**
     * Names the referring attributes: the owner's for {@code belongsTo}, the target's for {@code hasOne} and
     * {@code hasMany}, and with {@code through} those of the first relation in between that refer to the owner.
     */
    public AssociationOptions<T> foreignKey(String... attributes) {
        foreignKey = List.of(attributes);
        return this;
    }

    /** Names the attributes that the foreign key refers to, if they are not the primary key. */
    public AssociationOptions<T> references(String... attributes) {
        references = List.of(attributes);
        return this;
    }

    /** Goes through one or more relations, in order from the owner to the target. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final AssociationOptions<T> through(Class<? extends Relation<?>>... relations) {
        through = List.of(relations);
        return this;
    }

    /** Follows associations by name: first one of the owner's, then one of that target's, and so on. */
    public AssociationOptions<T> through(String first, String second, String... more) {
        path = Stream.concat(Stream.of(first, second), Arrays.stream(more)).toList();
        return this;
    }

    /** With {@code through}, names the attributes of the last relation in between that refer to the target. */
    public AssociationOptions<T> targetKey(String... attributes) {
        targetKey = List.of(attributes);
        return this;
    }

    /** Applies a view to the target wherever the association is used. A limit in it counts for each parent. */
    public AssociationOptions<T> view(UnaryOperator<T> value) {
        view = value;
        return this;
    }

    /**
     * Loads the rows by a view of your own, instead of by {@code key in (...)}. It gets the target and the parents'
     * distinct keys (a composite key is a list), and its rows go to the parents whose key they hold.
     */
    public AssociationOptions<T> loader(BiFunction<T, List<Object>, T> value) {
        loader = value;
        return this;
    }

    DeclaredAssociation declare(String name, DeclaredAssociation.Kind kind, Class<T> target) {
        return new DeclaredAssociation(
                name, kind, target, foreignKey, references, targetKey, through, path, loader != null);
    }
}
