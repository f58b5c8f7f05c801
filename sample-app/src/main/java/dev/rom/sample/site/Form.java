package dev.rom.sample.site;

import dev.rom.core.error.ValidationError;
import dev.rom.core.error.ValidationException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.http.HttpStatus;
import org.springframework.web.servlet.ModelAndView;

/** What a form shows: the values that were typed, and a message for each attribute that was refused. */
record Form(Map<String, String> values, Map<String, String> errors, HttpStatus status) {
    static Form of(Map<String, String> values) {
        return new Form(values, Map.of(), HttpStatus.OK);
    }

    static Form invalid(Map<String, String> values, ValidationException invalid) {
        Map<String, String> errors = invalid.errors().stream()
                .collect(Collectors.toMap(ValidationError::field, ValidationError::message, (first, later) -> first));
        return new Form(values, errors, HttpStatus.UNPROCESSABLE_CONTENT);
    }

    /** Keeps what was typed, and takes the stored version, so that saving again overwrites knowingly. */
    static Form stale(Map<String, String> values, int storedVersion) {
        Map<String, String> current = new HashMap<>(values);
        current.put("version", String.valueOf(storedVersion));
        return new Form(
                current,
                Map.of(
                        "version",
                        "Someone has changed this post since you opened it. Save again to overwrite their changes."),
                HttpStatus.CONFLICT);
    }

    ModelAndView page(String template) {
        return new ModelAndView(template, Map.of("values", values, "errors", errors), status);
    }
}
