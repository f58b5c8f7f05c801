package dev.rom.transform;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A step failed. The message names the step, the row and the key:
 *
 * <pre>Step toInteger failed at row 2, key 'age': cannot read 'forty' as an integer</pre>
 *
 * Rows count from 0, as list indexes do. What a function of yours threw is the {@linkplain #getCause() cause}.
 */
public final class TransformException extends RuntimeException {

    private static final long serialVersionUID = 1L;
    private static final int PLACES_SHOWN = 12;

    private final String problem;

    /** Row indexes and keys, innermost first: each enclosing step adds its own as the exception passes. */
    private final ArrayList<Object> places = new ArrayList<>();

    private @Nullable String step;

    TransformException(String problem) {
        this(problem, null);
    }

    TransformException(String problem, @Nullable Throwable cause) {
        super(problem, cause);
        this.problem = problem;
    }

    static TransformException from(Throwable thrown) {
        return thrown instanceof TransformException failure
                ? failure
                : new TransformException(thrown.toString(), thrown);
    }

    TransformException inStep(String description) {
        if (step == null) {
            step = description;
        }
        return this;
    }

    TransformException inRow(int index) {
        places.add(index);
        return this;
    }

    TransformException inKey(@Nullable Object key) {
        places.add(String.valueOf(key));
        return this;
    }

    /** The innermost step that failed, as it prints. */
    public String step() {
        return step == null ? "unknown" : step;
    }

    /** The index of the failing row in the outermost list, if there is a list. */
    public OptionalInt row() {
        return path().stream()
                .filter(Integer.class::isInstance)
                .mapToInt(Integer.class::cast)
                .findFirst();
    }

    /** The innermost key at which it failed, if there is one. */
    public Optional<String> key() {
        return places.stream()
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .findFirst();
    }

    /** The way from the input to the failing value: an {@code Integer} for a row, a {@code String} for a key. */
    public List<Object> path() {
        List<Object> path = new ArrayList<>(places);
        Collections.reverse(path);
        return List.copyOf(path);
    }

    @Override
    public String getMessage() {
        String where = path().stream()
                .limit(PLACES_SHOWN)
                .map(place -> place instanceof Integer ? "row " + place : "key '" + place + "'")
                .collect(Collectors.joining(", ", " at ", places.size() > PLACES_SHOWN ? ", ..." : ""));
        return "Step " + Descriptions.shorten(step(), 200) + " failed" + (places.isEmpty() ? "" : where) + ": "
                + problem;
    }
}
