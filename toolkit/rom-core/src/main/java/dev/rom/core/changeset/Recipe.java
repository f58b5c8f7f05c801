package dev.rom.core.changeset;

import dev.rom.core.Struct;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a changeset was told to do with its input. It is changed only on a fresh copy, before a changeset holds it.
 */
final class Recipe {
    /** Where the violation of a named constraint is reported. */
    record Blame(String field, String message) {}

    /** Null while every attribute is permitted. */
    @Nullable
    Set<String> permitted;

    Formats formats = Formats.PLAIN;
    final Map<String, Class<?>> virtuals = new LinkedHashMap<>();
    final List<Consumer<Evaluation>> steps = new ArrayList<>();
    final List<UnaryOperator<Struct>> extensions = new ArrayList<>();
    final List<Consumer<Evaluation>> checks = new ArrayList<>();
    /** Checks that ask the store. They come last, and skip what is wrong already. */
    final List<Consumer<Evaluation>> lookups = new ArrayList<>();

    final Map<String, Blame> constraints = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Recipe with(Consumer<Recipe> change) {
        Recipe copy = new Recipe();
        copy.permitted = permitted;
        copy.formats = formats;
        copy.virtuals.putAll(virtuals);
        copy.steps.addAll(steps);
        copy.extensions.addAll(extensions);
        copy.checks.addAll(checks);
        copy.lookups.addAll(lookups);
        copy.constraints.putAll(constraints);
        change.accept(copy);
        return copy;
    }

    void permit(List<String> names) {
        permitted = Stream.concat(names.stream(), permitted == null ? Stream.empty() : permitted.stream())
                .collect(Collectors.toUnmodifiableSet());
    }
}
