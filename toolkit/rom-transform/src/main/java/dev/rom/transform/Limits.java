package dev.rom.transform;

import java.util.function.Function;

/** The bounds on pipelines and data. They are read from system properties when a transform is built. */
final class Limits {

    private static final String MAX_STEPS = "rom.transform.max-steps";
    private static final String MAX_DEPTH = "rom.transform.max-depth";

    private Limits() {}

    static int maxDepth() {
        return read(MAX_DEPTH, 200);
    }

    static void checkSteps(long steps) {
        int limit = read(MAX_STEPS, 10_000);
        if (steps > limit) {
            throw new IllegalArgumentException("A pipeline may have " + limit + " steps, and this one would have "
                    + steps + ". Shorten it, or raise the system property " + MAX_STEPS + ".");
        }
    }

    static void checkNesting(int depth) {
        int limit = maxDepth();
        if (depth > limit) {
            throw new IllegalArgumentException("Transformations may be nested " + limit
                    + " levels deep, and this one goes deeper. Flatten it, or raise the system property " + MAX_DEPTH
                    + ".");
        }
    }

    /** Runs a builder's lambda. One that calls itself never returns a depth to check, so the stack is what stops it. */
    static <T, R> R nested(Function<T, R> steps, T start) {
        try {
            return steps.apply(start);
        } catch (StackOverflowError e) {
            throw new IllegalArgumentException("Transformations are nested without end: a builder calls itself."
                    + " Use Transforms.recurseMaps for data of any depth.");
        }
    }

    static void checkData(int depth, int limit) {
        if (depth > limit) {
            throw new TransformException("the data is nested more than " + limit
                    + " levels deep. Look for a cycle, or raise the limit (by default the system property " + MAX_DEPTH
                    + ")");
        }
    }

    private static int read(String property, int fallback) {
        String text = System.getProperty(property);
        if (text == null) {
            return fallback;
        }
        if (!text.strip().matches("[1-9][0-9]{0,8}")) {
            throw new IllegalArgumentException(
                    "The system property " + property + " must be a positive whole number, but is '" + text + "'.");
        }
        return Integer.parseInt(text.strip());
    }
}
