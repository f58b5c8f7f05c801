package dev.rom.benchmarks.timing;

import java.util.function.LongFunction;

/**
 * One side of a race.
 *
 * @param before runs ahead of each turn, untimed
 * @param call does the work once; its argument is never the same twice
 */
public record Entrant(Runnable before, LongFunction<Object> call) {

    public static Entrant of(LongFunction<Object> call) {
        return new Entrant(() -> {}, call);
    }
}
