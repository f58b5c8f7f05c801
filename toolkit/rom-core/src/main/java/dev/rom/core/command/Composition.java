package dev.rom.core.command;

import dev.rom.core.Command;
import dev.rom.core.internal.write.Atomic;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Steps of which each takes the result of the one before. Immutable. A call is all or nothing on the first command's
 * gateway, which must have transactions; what a step writes to another gateway is not undone.
 *
 * @param <I> the first step's input
 * @param <O> the last step's result
 */
public final class Composition<I, O> {
    private final Command first;
    private final Function<? super I, ? extends O> steps;

    private Composition(Command first, Function<? super I, ? extends O> steps) {
        this.first = first;
        this.steps = steps;
    }

    /** Begins with any call of a command: {@code Composition.of(archive, (Long id) -> archive.call(id))}. */
    public static <I, O> Composition<I, O> of(Command first, Function<? super I, ? extends O> call) {
        return new Composition<>(first, call);
    }

    /** Adds a step, such as {@code otherCommand::call}, that takes the result so far and replaces it. */
    public <U> Composition<I, U> then(Function<? super O, ? extends U> next) {
        return new Composition<>(first, input -> next.apply(steps.apply(input)));
    }

    /** Adds a step that takes the result so far and leaves it as it is. */
    public Composition<I, O> also(Consumer<? super O> next) {
        return then(result -> {
            next.accept(result);
            return result;
        });
    }

    /** Runs the steps. */
    public O call(I input) {
        return Atomic.run(first.relation(), "A composition of commands", () -> steps.apply(input));
    }
}
