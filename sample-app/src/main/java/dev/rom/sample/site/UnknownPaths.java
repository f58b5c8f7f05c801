package dev.rom.sample.site;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.servlet.resource.NoResourceFoundException;

/** Answers a path that no controller has: with problem details under {@code /api}, and with a page elsewhere. */
@ControllerAdvice
@Order(-1)
class UnknownPaths {
    @ExceptionHandler(NoResourceFoundException.class)
    Object notFound(HttpServletRequest request) {
        return request.getServletPath().startsWith("/api/")
                ? ProblemDetail.forStatusAndDetail(HttpStatus.NOT_FOUND, "There is no such route.")
                : ErrorPages.page(HttpStatus.NOT_FOUND, "There is no such page.");
    }
}
