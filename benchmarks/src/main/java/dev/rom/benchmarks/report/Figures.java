package dev.rom.benchmarks.report;

import dev.rom.benchmarks.library.Contender;
import dev.rom.benchmarks.timing.Race;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The file through which the measuring JVMs report. It keeps the latest figure of each kind. */
public final class Figures {

    private final Path file;

    public Figures(Path file) {
        this.file = file;
    }

    /** Prints the figure and keeps it. */
    public void add(Figure figure) {
        System.out.printf(
                Locale.ROOT,
                "%-22s %-43s %-17s %-22s %s%n",
                figure.store().label(),
                figure.row().label(),
                !figure.store().isSql() && figure.contender() == Contender.JDBC
                        ? "Bare client"
                        : figure.contender().label(),
                figure.withSpread(),
                figure.amount());
        try {
            Files.writeString(file, figure.line(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Adds the results of a race, whose entrants were the contenders in this order. */
    public void add(Store store, Row row, List<Contender> contenders, List<Race.Result> results) {
        for (int i = 0; i < results.size(); i++) {
            add(new Figure(
                    store,
                    row,
                    contenders.get(i),
                    results.get(i).ratio(),
                    results.get(i).micros()));
        }
    }

    /** The latest figures for each target that has any. */
    public Map<Target, Map<Contender, Figure>> latest() throws IOException {
        List<Figure> all = Files.exists(file)
                ? Files.readAllLines(file).stream().map(Figure::parse).toList()
                : List.of();
        Map<Target, Map<Contender, Figure>> latest = new LinkedHashMap<>();
        for (Target target : Target.all()) {
            all.stream()
                    .filter(figure -> figure.store() == target.store() && figure.row() == target.row())
                    .forEach(figure -> latest.computeIfAbsent(target, unseen -> new EnumMap<>(Contender.class))
                            .put(figure.contender(), figure));
        }
        return latest;
    }
}
