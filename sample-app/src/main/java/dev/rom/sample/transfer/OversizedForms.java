package dev.rom.sample.transfer;

import org.springframework.core.annotation.Order;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.multipart.MaxUploadSizeExceededException;

/** Names the limit when a form is too large. The server finds that out before any controller is chosen. */
@RestControllerAdvice
@Order(-1)
class OversizedForms {
    private final UploadLimits limits;

    OversizedForms(UploadLimits limits) {
        this.limits = limits;
    }

    @ExceptionHandler(MaxUploadSizeExceededException.class)
    ProblemDetail tooLarge() {
        return limits.tooLarge().getBody();
    }
}
