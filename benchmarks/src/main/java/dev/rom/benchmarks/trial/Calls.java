package dev.rom.benchmarks.trial;

import dev.rom.benchmarks.library.Contender;
import dev.rom.benchmarks.workload.Library;
import dev.rom.benchmarks.workload.Work;
import dev.rom.tck.server.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Any work of any library under JMH, for its allocation counts and profilers. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up
public class Calls {

    @Param("H2")
    public TestDatabase database;

    @Param("RECORDS")
    public Work work;

    @Param({"JDBC", "ROM"})
    public Contender library;

    private Arena arena;
    private Library timed;
    private long counter;

    @Setup
    public void open() {
        arena = new Arena(database, List.of(library));
        timed = arena.library(library);
        arena.mix(Duration.ofSeconds(1));
        arena.check(work);
    }

    @Setup(Level.Iteration)
    public void empty() {
        if (work.writes()) {
            arena.emptyItems();
        }
    }

    @Benchmark
    public Object call() {
        return work.call(timed, counter++);
    }

    @TearDown
    public void close() {
        arena.close();
    }
}
