package dev.rom.benchmarks;

import dev.rom.benchmarks.report.Figures;
import dev.rom.benchmarks.report.Row;
import dev.rom.benchmarks.report.Store;
import dev.rom.benchmarks.report.Target;
import dev.rom.benchmarks.trial.Allocation;
import dev.rom.benchmarks.trial.DocumentRaces;
import dev.rom.benchmarks.trial.SqlRaces;
import dev.rom.benchmarks.trial.StartUp;
import dev.rom.benchmarks.trial.Streaming;
import java.util.List;

/** Measures some rows of one store. {@link Main} starts it. */
public final class Fork {

    private Fork() {}

    public static void main(String[] arguments) throws Exception {
        Choice choice = Choice.of(List.of(arguments));
        Store store = choice.targets().get(0).store();
        List<Row> rows = choice.targets().stream().map(Target::row).toList();
        Figures figures = new Figures(Main.FIGURES);
        switch (rows.get(0)) {
            case ALLOCATION -> Allocation.run(store, figures);
            case STREAM -> Streaming.run(store, figures);
            case START_UP -> StartUp.run(store, figures);
            default -> {
                if (store.isSql()) {
                    SqlRaces.run(store, rows, choice.contenders(), choice.time(), figures);
                } else {
                    DocumentRaces.run(store, rows, choice.time(), figures);
                }
            }
        }
    }
}
