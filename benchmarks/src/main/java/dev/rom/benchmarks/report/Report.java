package dev.rom.benchmarks.report;

import dev.rom.benchmarks.library.Contender;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of the performance page, and its list of misses. */
public final class Report {

    private static final String START = "<!-- figures -->\n";
    private static final String END = "<!-- end figures -->";

    private final Map<Target, Map<Contender, Figure>> figures;

    public Report(Map<Target, Map<Contender, Figure>> figures) {
        this.figures = figures;
    }

    /** Replaces the marked part of {@code performance.md} and the chart beside it. */
    public void write(Path docs) throws IOException {
        List<Target> absent = Target.all().stream()
                .filter(target -> !figures.containsKey(target))
                .toList();
        if (!absent.isEmpty()) {
            throw new IllegalStateException("The page needs every row, and these have not been run: " + absent);
        }
        Path page = docs.resolve("performance.md");
        String text = Files.readString(page);
        if (!text.contains(START) || !text.contains(END)) {
            throw new IllegalStateException(page + " lacks the lines " + START.strip() + " and " + END + ".");
        }
        Files.writeString(
                page, text.substring(0, text.indexOf(START)) + START + markdown() + text.substring(text.indexOf(END)));
        Files.writeString(docs.resolve("performance.svg"), Chart.of(figures));
    }

    /** Each target that ROM missed, and each row on which it was not clearly ahead of a peer. */
    public List<String> misses() {
        List<String> misses = new ArrayList<>();
        figures.forEach((target, row) -> {
            Figure rom = rom(row);
            String place =
                    target.store().label() + ", " + uncapitalized(target.row().label()) + ": ";
            if (!target.isMetBy(rom)) {
                misses.add(place + rom.median() + " misses the target of " + Figure.number(target.limit()) + ".");
            }
            String faster =
                    peers(row, peer -> peer.value().median() < rom.value().median());
            String near = peers(
                    row,
                    peer -> peer.value().median() >= rom.value().median()
                            && peer.value().low() <= rom.value().high());
            if (!faster.isEmpty()) {
                misses.add(place + "ROM, at " + rom.median() + ", is behind " + faster + ".");
            }
            if (!near.isEmpty()) {
                misses.add(place + "ROM, at " + rom.median() + ", is ahead of " + near + " by less than the spread.");
            }
        });
        return misses;
    }

    static boolean isComparison(Target target) {
        return target.store().hasPeers() && target.row().work().isPresent();
    }

    static Figure rom(Map<Contender, Figure> row) {
        return Objects.requireNonNull(row.get(Contender.ROM));
    }

    private String markdown() {
        StringBuilder out = new StringBuilder();
        List<Contender> peers =
                Arrays.stream(Contender.values()).filter(Contender::isPeer).toList();
        for (Store store : List.of(Store.H2, Store.POSTGRESQL)) {
            heading(
                    out,
                    store.label(),
                    Stream.concat(
                            Stream.of("JDBC's time", "Target", "ROM"),
                            peers.stream().map(Contender::label)));
            figures.forEach((target, row) -> {
                if (target.store() == store && isComparison(target)) {
                    line(
                            out,
                            Stream.concat(
                                    Stream.of(
                                            target.row().label(),
                                            Objects.requireNonNull(row.get(Contender.JDBC))
                                                    .amount(),
                                            Figure.number(target.limit()),
                                            judged(target, row)),
                                    peers.stream()
                                            .map(peer -> row.containsKey(peer)
                                                    ? row.get(peer).median()
                                                    : "–")));
                }
            });
        }
        heading(out, "Other measurements", Stream.of("Store", "Target", "ROM", "ROM's own figure"));
        figures.forEach((target, row) -> {
            if (!isComparison(target)) {
                line(
                        out,
                        Stream.of(
                                target.row().label(),
                                target.store().label(),
                                target.limit() == Target.NONE ? "finishes" : Figure.number(target.limit()),
                                judged(target, row) + baselineGrowth(target, row),
                                rom(row).amount()));
            }
        });
        out.append("\n### Misses\n\n");
        (misses().isEmpty() ? List.of("None.") : misses())
                .forEach(miss -> out.append("- ").append(miss).append('\n'));
        return out.append('\n').toString();
    }

    private static String judged(Target target, Map<Contender, Figure> row) {
        return rom(row).withSpread() + (target.isMetBy(rom(row)) ? "" : " **miss**");
    }

    private static String baselineGrowth(Target target, Map<Contender, Figure> row) {
        Figure jdbc = row.get(Contender.JDBC);
        return jdbc != null && target.row().isGrowth() ? "; JDBC " + jdbc.median() : "";
    }

    private static String peers(Map<Contender, Figure> row, Predicate<Figure> chosen) {
        return row.values().stream()
                .filter(figure -> figure.contender().isPeer() && chosen.test(figure))
                .map(peer -> peer.contender().label() + " (" + peer.median() + ")")
                .collect(Collectors.joining(", "));
    }

    private static void heading(StringBuilder out, String title, Stream<String> columns) {
        List<String> names = Stream.concat(Stream.of("Work"), columns).toList();
        out.append("\n### ").append(title).append("\n\n");
        line(out, names.stream());
        line(out, names.stream().map(name -> "---"));
    }

    private static void line(StringBuilder out, Stream<String> cells) {
        out.append(cells.collect(Collectors.joining(" | ", "| ", " |\n")));
    }

    private static String uncapitalized(String label) {
        return Character.toLowerCase(label.charAt(0)) + label.substring(1);
    }
}
