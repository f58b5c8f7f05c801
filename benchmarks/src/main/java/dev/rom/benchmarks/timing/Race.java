package dev.rom.benchmarks.timing;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Times entrants in short turns, in an order that is shuffled for each round. Each is compared with the first entrant's
 * turn in the same round, so that a machine whose speed drifts slows both sides of every ratio.
 */
public final class Race {

    private static final long TURN_NANOS = 8_000_000;
    private static final int FEWEST_ROUNDS = 15;
    private static final double QUIET_COMPILER = 0.05;

    /** An entrant's time over the first one's, and its own median time for one call. */
    public record Result(Spread ratio, double micros) {}

    /** The share of the time since it was made that the just-in-time compiler has worked. */
    private static final class Compiling {
        private final CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        private final long millis = compiler.getTotalCompilationTime();
        private final long start = System.nanoTime();

        double share() {
            return (compiler.getTotalCompilationTime() - millis) * 1e6 / (double) (System.nanoTime() - start);
        }
    }

    private final List<Entrant> entrants;
    private final long[] calls;
    private final Random random = new Random(1);
    private long counter;

    // Keeps the compiler from dropping the work.
    @SuppressWarnings("UnusedVariable")
    private volatile @Nullable Object last;

    private Race(List<Entrant> entrants) {
        this.entrants = entrants;
        this.calls = new long[entrants.size()];
        Arrays.fill(calls, 1);
    }

    /** Warms up until the compiler rests, for at most three times the time, and then measures for the time. */
    public static List<Result> run(List<Entrant> entrants, Duration time) {
        Race race = new Race(entrants);
        race.warmUp(time.multipliedBy(3));
        Compiling compiling = new Compiling();
        List<Result> results = race.measure(time);
        if (compiling.share() > 4 * QUIET_COMPILER) {
            System.out.println("The compiler was still busy during the next row. More --seconds warm it up longer.");
        }
        return results;
    }

    private void warmUp(Duration most) {
        long deadline = System.nanoTime() + most.toNanos();
        for (int quiet = 0; quiet < 2 && System.nanoTime() < deadline; ) {
            Compiling compiling = new Compiling();
            long start = System.nanoTime();
            do {
                double[] nanos = round();
                Arrays.setAll(calls, i -> Math.max(1, (long) (TURN_NANOS / nanos[i])));
            } while (System.nanoTime() - start < most.toNanos() / 15);
            quiet = compiling.share() < QUIET_COMPILER ? quiet + 1 : 0;
        }
    }

    private List<Result> measure(Duration time) {
        List<double[]> rounds = new ArrayList<>();
        long deadline = System.nanoTime() + time.toNanos();
        while (rounds.size() < FEWEST_ROUNDS || System.nanoTime() < deadline) {
            rounds.add(round());
        }
        return IntStream.range(0, entrants.size())
                .mapToObj(i -> new Result(
                        Spread.of(rounds.stream()
                                .map(nanos -> nanos[i] / nanos[0])
                                .toList()),
                        Spread.of(rounds.stream().map(nanos -> nanos[i] / 1000).toList())
                                .median()))
                .toList();
    }

    private double[] round() {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, entrants.size()).boxed().toList());
        Collections.shuffle(order, random);
        double[] nanos = new double[order.size()];
        for (int i : order) {
            nanos[i] = turn(entrants.get(i), calls[i]);
        }
        return nanos;
    }

    private double turn(Entrant entrant, long count) {
        entrant.before().run();
        LongFunction<Object> call = entrant.call();
        Object result = null;
        long start = System.nanoTime();
        for (long i = 0; i < count; i++) {
            result = call.apply(counter++);
        }
        long elapsed = System.nanoTime() - start;
        last = result;
        return (double) elapsed / (double) count;
    }
}
