package dev.rom.core.error;

import java.io.Serial;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;

/** A changeset was invalid, or the store refused its values. Holds every error that was found. Nothing was written. */
public final class ValidationException extends DataIntegrityViolationException {
    @Serial
    private static final long serialVersionUID = 1;

    private static final int SHOWN = 20;

    private final String relation;
    private final ValidationError[] errors;

    /** Takes the relation's name, at least one error, and the store's {@link Violation} if that is their source. */
    public ValidationException(String relation, List<ValidationError> errors, @Nullable Throwable cause) {
        super(describe(relation, errors), cause);
        this.relation = relation;
        this.errors = errors.toArray(ValidationError[]::new);
    }

    /** Returns the relation's name. */
    public String relation() {
        return relation;
    }

    /** Returns the errors in the order in which they were found. */
    public List<ValidationError> errors() {
        return List.of(errors);
    }

    /** Returns the errors by field. Those of the row as a whole are under the empty name. */
    public Map<String, List<ValidationError>> errorsByField() {
        return Collections.unmodifiableMap(Arrays.stream(errors)
                .collect(Collectors.groupingBy(
                        ValidationError::field, LinkedHashMap::new, Collectors.toUnmodifiableList())));
    }

    private static String describe(String relation, List<ValidationError> errors) {
        // An unknown field's name is an end user's text, which must neither flood nor forge a log line.
        return errors.stream()
                .limit(SHOWN)
                .map(error -> (error.field().isEmpty()
                                ? "the row"
                                : String.format("'%.100s'", error.field()).replaceAll("\\p{Cntrl}", "?"))
                        + " " + error.message())
                .collect(Collectors.joining(
                        "; ",
                        "The input for relation '" + relation + "' is invalid: ",
                        errors.size() > SHOWN ? "; and " + (errors.size() - SHOWN) + " more." : "."));
    }
}
