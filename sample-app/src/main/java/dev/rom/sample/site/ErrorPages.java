package dev.rom.sample.site;

import dev.rom.core.error.ConversionException;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.NotFoundException;
import java.util.Map;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;

/** Answers the site's errors with a page, ahead of the problem details that the API gives. */
@ControllerAdvice(basePackageClasses = ErrorPages.class)
@Order(-1)
class ErrorPages {
    @ExceptionHandler(NotFoundException.class)
    ModelAndView notFound() {
        return page(HttpStatus.NOT_FOUND, "There is nothing here. It may have been deleted.");
    }

    @ExceptionHandler({
        InvalidInputException.class,
        MethodArgumentTypeMismatchException.class,
        MethodArgumentNotValidException.class
    })
    ModelAndView malformed() {
        return page(HttpStatus.BAD_REQUEST, "The address has a value that cannot be used.");
    }

    /** Stored data that does not fit is the server's fault, and is thrown on. */
    @ExceptionHandler
    ModelAndView unfit(ConversionException failure) {
        if (!failure.isOfInput()) {
            throw failure;
        }
        return malformed();
    }

    @ExceptionHandler
    ModelAndView refused(ResponseStatusException failure) {
        return page(HttpStatus.valueOf(failure.getStatusCode().value()), String.valueOf(failure.getReason()));
    }

    static ModelAndView page(HttpStatus status, String advice) {
        return new ModelAndView("error", Map.of("error", status.getReasonPhrase(), "advice", advice), status);
    }
}
