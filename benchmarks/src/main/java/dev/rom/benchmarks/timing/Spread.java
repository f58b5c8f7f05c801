package dev.rom.benchmarks.timing;

import java.util.List;

/** The median of some measurements, and their lower and upper quartiles. */
public record Spread(double median, double low, double high) {

    /** A single measurement. */
    public static Spread of(double value) {
        return new Spread(value, value, value);
    }

    public static Spread of(List<Double> values) {
        double[] sorted =
                values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        return new Spread(quantile(sorted, 0.5), quantile(sorted, 0.25), quantile(sorted, 0.75));
    }

    private static double quantile(double[] sorted, double share) {
        double place = share * (sorted.length - 1);
        int below = (int) place;
        return sorted[below] + (place - below) * (sorted[(int) Math.ceil(place)] - sorted[below]);
    }
}
