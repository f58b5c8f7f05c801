package dev.rom.boot.internal.operations;

import dev.rom.core.error.CheckViolationException;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.ForeignKeyViolationException;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.NotFoundException;
import dev.rom.core.error.NotNullViolationException;
import dev.rom.core.error.StaleVersionException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.ValidationError;
import dev.rom.core.error.ValidationException;
import dev.rom.core.error.Violation;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import tools.jackson.databind.PropertyNamingStrategies.NamingBase;
import tools.jackson.databind.json.JsonMapper;

/** Answers what is the client's fault. No answer holds a statement, a constraint's name or a database's message. */
@Order(0)
@RestControllerAdvice
public final class ProblemDetails {
    /** The parts of a message that help a developer, and would show a client attributes that it was never given. */
    private static final Pattern FOR_DEVELOPERS =
            Pattern.compile(" \\(gateway '[^']*'\\)| Did you mean '[^']*'\\?| (Attributes|Associations): [^.]*\\.");

    private static final Pattern LATER_WORD = Pattern.compile("(?<=[a-z0-9])_([a-z0-9])");

    private final @Nullable JsonMapper json;

    /** Takes the mapper that writes the application's answers, if there is one. */
    public ProblemDetails(@Nullable JsonMapper json) {
        this.json = json;
    }

    @ExceptionHandler
    public ProblemDetail invalid(ValidationException failure) {
        return withErrors(HttpStatus.UNPROCESSABLE_CONTENT, "The input is invalid.", failure.errors());
    }

    @ExceptionHandler
    public ProblemDetail missingValue(NotNullViolationException failure) {
        return withErrors(
                HttpStatus.UNPROCESSABLE_CONTENT,
                "A required value is missing.",
                errors(failure, "required", "is required"));
    }

    @ExceptionHandler
    public ProblemDetail failedCheck(CheckViolationException failure) {
        return withErrors(
                HttpStatus.UNPROCESSABLE_CONTENT, "A value is not allowed.", errors(failure, "invalid", "is invalid"));
    }

    @ExceptionHandler
    public ProblemDetail duplicate(UniqueViolationException failure) {
        return withErrors(
                HttpStatus.CONFLICT,
                "Another record already has these values.",
                errors(failure, "taken", "is already taken"));
    }

    @ExceptionHandler(ForeignKeyViolationException.class)
    public ProblemDetail brokenReference() {
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.CONFLICT, "The record refers to one that does not exist, or others still refer to it.");
    }

    @ExceptionHandler(StaleVersionException.class)
    public ProblemDetail stale() {
        return ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, "The record has changed since it was read.");
    }

    @ExceptionHandler(NotFoundException.class)
    public ProblemDetail notFound() {
        return ProblemDetail.forStatusAndDetail(HttpStatus.NOT_FOUND, "There is no such record.");
    }

    @ExceptionHandler
    public ProblemDetail refused(InvalidInputException failure) {
        return badRequest(failure);
    }

    /** Stored data that does not fit is the server's fault. Thrown again, it counts as not handled. */
    @ExceptionHandler
    public ProblemDetail unfit(ConversionException failure) {
        if (!failure.isOfInput()) {
            throw failure;
        }
        return badRequest(failure);
    }

    private static ProblemDetail badRequest(RuntimeException failure) {
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.BAD_REQUEST,
                FOR_DEVELOPERS.matcher(String.valueOf(failure.getMessage())).replaceAll(""));
    }

    private static List<ValidationError> errors(Violation violation, String code, String message) {
        return violation.attributes().stream()
                .map(field -> new ValidationError(field, code, message))
                .toList();
    }

    private ProblemDetail withErrors(HttpStatus status, String detail, List<ValidationError> errors) {
        ProblemDetail problem = ProblemDetail.forStatusAndDetail(status, detail);
        problem.setProperty("errors", errors.stream().map(this::asInJson).toList());
        return problem;
    }

    /** A client knows an attribute by the name that its record's component has in JSON. */
    private ValidationError asInJson(ValidationError error) {
        if (error.field().isEmpty() || error.code().equals("unknown")) {
            return error;
        }
        String field = LATER_WORD.matcher(error.field()).replaceAll(word -> word.group(1)
                .toUpperCase(Locale.ROOT));
        if (json != null && json.serializationConfig().getPropertyNamingStrategy() instanceof NamingBase naming) {
            field = naming.nameForField(json.serializationConfig(), null, field);
        }
        return new ValidationError(field, error.code(), error.message());
    }
}
