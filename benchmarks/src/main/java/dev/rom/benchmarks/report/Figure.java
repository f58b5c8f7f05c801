package dev.rom.benchmarks.report;

import dev.rom.benchmarks.library.Contender;
import dev.rom.benchmarks.timing.Spread;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One measurement.
 *
 * @param value what the target limits, which for most rows is the ratio to the baseline
 * @param absolute microseconds for one call, or bytes for the row on allocation
 */
public record Figure(Store store, Row row, Contender contender, Spread value, double absolute) {

    static Figure parse(String line) {
        String[] cells = line.split("\t", -1);
        double[] numbers =
                Arrays.stream(cells).skip(3).mapToDouble(Double::parseDouble).toArray();
        return new Figure(
                Store.valueOf(cells[0]),
                Row.valueOf(cells[1]),
                Contender.valueOf(cells[2]),
                new Spread(numbers[0], numbers[1], numbers[2]),
                numbers[3]);
    }

    String line() {
        return Stream.of(store, row, contender, value.median(), value.low(), value.high(), absolute)
                .map(String::valueOf)
                .collect(Collectors.joining("\t", "", "\n"));
    }

    String median() {
        return number(value.median());
    }

    /** The median, and the quartiles where there were several rounds. */
    String withSpread() {
        return value.low() == value.high()
                ? median()
                : median() + " (" + number(value.low()) + "–" + number(value.high()) + ")";
    }

    String amount() {
        if (row == Row.ALLOCATION) {
            return String.format(Locale.ROOT, "%.0f kB", absolute / 1000);
        }
        int step = absolute < 1e3 ? 0 : absolute < 1e6 ? 1 : 2;
        return String.format(
                Locale.ROOT,
                "%.3g %s",
                absolute / Math.pow(1000, step),
                List.of("µs", "ms", "s").get(step));
    }

    static String number(double value) {
        return String.format(Locale.ROOT, value < 20 ? "%.2f" : "%.0f", value);
    }
}
