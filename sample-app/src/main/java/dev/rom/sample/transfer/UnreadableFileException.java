package dev.rom.sample.transfer;

import java.io.Serial;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** A file cannot be read, or not without guessing. Nothing was imported. */
final class UnreadableFileException extends ResponseStatusException {
    @Serial
    private static final long serialVersionUID = 1;

    UnreadableFileException(String reason) {
        super(HttpStatus.BAD_REQUEST, reason);
    }
}
