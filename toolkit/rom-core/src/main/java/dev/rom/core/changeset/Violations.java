package dev.rom.core.changeset;

import dev.rom.core.Write;
import dev.rom.core.error.CheckViolationException;
import dev.rom.core.error.ForeignKeyViolationException;
import dev.rom.core.error.NotNullViolationException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.ValidationError;
import dev.rom.core.error.Violation;
import java.util.List;

/** Words a store's violation as errors on the fields that caused it. */
final class Violations {
    private Violations() {}

    static List<ValidationError> errors(Violation violation, Evaluation evaluation, Recipe recipe) {
        boolean foreign = violation instanceof ForeignKeyViolationException;
        List<String> fields = violation.attributes();
        if (foreign && evaluation.subject.kind() == Write.Kind.DELETE) {
            fields = List.of();
        } else if (foreign && fields.isEmpty()) {
            fields = Lookups.dangling(evaluation);
        }
        // Of a constraint on several attributes, those that the caller wrote are at fault.
        List<String> written =
                fields.stream().filter(evaluation.toWrite()::containsKey).toList();
        List<String> blamed = !written.isEmpty() ? written : !fields.isEmpty() ? fields : List.of("");
        List<ValidationError> errors = blamed.stream()
                .map(field -> error(violation, field, evaluation.subject.kind()))
                .toList();
        Recipe.Blame named = violation.constraint().map(recipe.constraints::get).orElse(null);
        return named == null
                ? errors
                : List.of(new ValidationError(named.field(), errors.get(0).code(), named.message()));
    }

    private static ValidationError error(Violation violation, String field, Write.Kind kind) {
        if (violation instanceof UniqueViolationException) {
            return Errors.taken(field);
        } else if (violation instanceof NotNullViolationException) {
            return field.isEmpty()
                    ? new ValidationError("", "required", "lacks a required value")
                    : Errors.required(field);
        } else if (violation instanceof CheckViolationException) {
            return new ValidationError(field, "check", "is not allowed");
        }
        return field.isEmpty() && kind == Write.Kind.DELETE
                ? new ValidationError("", "in_use", "is still in use")
                : Errors.notFound(field);
    }
}
