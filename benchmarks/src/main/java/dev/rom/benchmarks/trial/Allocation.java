package dev.rom.benchmarks.trial;

import dev.rom.benchmarks.library.Contender;
import dev.rom.benchmarks.report.Figure;
import dev.rom.benchmarks.report.Figures;
import dev.rom.benchmarks.report.Row;
import dev.rom.benchmarks.report.Store;
import dev.rom.benchmarks.timing.Spread;
import dev.rom.benchmarks.workload.Work;
import java.util.Objects;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The bytes that reading 1,000 records allocates, the driver's included, as JMH counts them. */
public final class Allocation {

    private Allocation() {}

    public static void run(Store store, Figures figures) throws RunnerException {
        double jdbc = bytes(store, Contender.JDBC);
        double rom = bytes(store, Contender.ROM);
        figures.add(new Figure(store, Row.ALLOCATION, Contender.JDBC, Spread.of(1), jdbc));
        figures.add(new Figure(store, Row.ALLOCATION, Contender.ROM, Spread.of(rom / jdbc), rom));
    }

    private static double bytes(Store store, Contender library) throws RunnerException {
        Runner runner = new Runner(new OptionsBuilder()
                .include(Calls.class.getName())
                .param("database", store.name())
                .param("work", Work.RECORDS.name())
                .param("library", library.name())
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build());
        return Objects.requireNonNull(runner.runSingle().getSecondaryResults().get("gc.alloc.rate.norm"))
                .getScore();
    }
}
