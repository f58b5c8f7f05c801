package dev.rom.sample.transfer;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.springframework.core.annotation.Order;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;

/** Names the limit when a form is too large. The server finds that out before any controller is chosen. */
@ControllerAdvice
@Order(-1)
class OversizedForms {
    private final UploadLimits limits;

    OversizedForms(UploadLimits limits) {
        this.limits = limits;
    }

    @ExceptionHandler(MaxUploadSizeExceededException.class)
    Object tooLarge(HttpServletRequest request) {
        ResponseStatusException refusal = limits.tooLarge();
        if (request.getServletPath().startsWith("/api/")) {
            return refusal.getBody();
        }
        Map<String, String> page =
                Map.of("error", "The file is too large", "advice", String.valueOf(refusal.getReason()));
        return new ModelAndView("error", page, refusal.getStatusCode());
    }
}
