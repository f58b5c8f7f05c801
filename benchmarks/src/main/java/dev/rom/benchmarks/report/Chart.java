package dev.rom.benchmarks.report;

import dev.rom.benchmarks.library.Contender;
import dev.rom.benchmarks.workload.Work;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws each library's time over JDBC's as a dot on a logarithmic axis, one panel for each database. */
final class Chart {

    private static final int LEFT = 170;
    private static final int PANEL = 350;
    private static final int GAP = 30;
    private static final int TOP = 70;
    private static final int LINE = 34;
    private static final double LEAST = 0.125;

    /** A palette that stays distinct under colour blindness, in the order of the contenders. */
    private static final List<String> COLOURS =
            List.of("#444444", "#d55e00", "#009e73", "#0072b2", "#e69f00", "#000000", "#56b4e9", "#cc79a7", "#999999");

    private final StringBuilder out = new StringBuilder();

    private Chart() {}

    static String of(Map<Target, Map<Contender, Figure>> figures) {
        Chart chart = new Chart();
        int bottom = TOP + Work.values().length * LINE;
        chart.add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$d %2$d' width='%1$d' height='%2$d' font-family='sans-serif' font-size='12' role='img'>",
                LEFT + 2 * (PANEL + GAP), bottom + 48);
        chart.add(
                "<title>Time over hand-written JDBC, for ROM and its peers</title><rect width='100%%' height='100%%' fill='white'/>");
        chart.legend();
        chart.panel(figures, Store.H2, LEFT, bottom);
        chart.panel(figures, Store.POSTGRESQL, LEFT + PANEL + GAP, bottom);
        chart.add(
                "<text x='%d' y='%d' text-anchor='middle'>Time over hand-written JDBC. Left is faster.</text></svg>",
                LEFT + PANEL + GAP / 2, bottom + 38);
        return chart.out.toString();
    }

    private void legend() {
        int x = LEFT;
        for (Contender contender : Contender.values()) {
            if (contender != Contender.JDBC) {
                dot(contender, x, 18);
                add("<text x='%d' y='22'>%s</text>", x + 11, contender.label());
                x += 40 + 7 * contender.label().length();
            }
        }
    }

    private void panel(Map<Target, Map<Contender, Figure>> figures, Store store, int left, int bottom) {
        List<Map<Contender, Figure>> rows = figures.entrySet().stream()
                .filter(entry -> entry.getKey().store() == store && Report.isComparison(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        double most = rows.stream()
                .flatMap(row -> row.values().stream())
                .mapToDouble(figure -> figure.value().median())
                .max()
                .orElse(1);
        double doublings = Math.ceil(doublings(most));
        add("<text x='%d' y='%d' font-weight='bold'>%s</text>", left, TOP - 12, store.label());
        for (int step = 0; step <= doublings; step++) {
            double ratio = LEAST * (1 << step);
            double x = left + PANEL * step / doublings;
            add("<path d='M%.1f %dV%d' stroke='%s'/>", x, TOP, bottom, ratio == 1 ? "#444444" : "#e4e4e4");
            add(
                    "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
                    x, bottom + 16, ratio < 1 ? "1/" + (int) (1 / ratio) : (int) ratio);
        }
        int y = TOP + LINE / 2;
        for (Map<Contender, Figure> row : rows) {
            add("<path d='M%d %dh%d' stroke='#f0f0f0'/>", left, y, PANEL);
            if (left == LEFT) {
                add(
                        "<text x='%d' y='%d' text-anchor='end'>%s</text>",
                        left - 14, y + 4, Report.rom(row).row().label());
            }
            for (Figure figure : row.values()) {
                Contender contender = figure.contender();
                if (contender != Contender.JDBC) {
                    // Peers with like times would hide each other on one line.
                    int shift = contender.isPeer() ? (contender.ordinal() - 5) * 3 : 0;
                    dot(contender, left + PANEL * doublings(figure.value().median()) / doublings, y + shift);
                }
            }
            y += LINE;
        }
    }

    private static double doublings(double ratio) {
        return Math.log(Math.max(ratio, LEAST) / LEAST) / Math.log(2);
    }

    private void dot(Contender contender, double x, int y) {
        String colour = COLOURS.get(contender.ordinal());
        if (contender == Contender.ROM) {
            add("<path d='M%.1f %dl8 8-8 8-8-8z' fill='%s'/>", x, y - 8, colour);
        } else {
            add("<circle cx='%.1f' cy='%d' r='3.5' fill='%s'/>", x, y, colour);
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        out.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
