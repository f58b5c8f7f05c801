package dev.rom.sample.transfer;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;
import tools.jackson.databind.json.JsonMapper;

/** Takes a file as the request's body, or as the part {@code file} of a form. */
@RestController
@RequestMapping("/api/users/import")
class ImportController {
    private final UserImport userImport;
    private final JsonMapper json;

    ImportController(UserImport userImport, JsonMapper json) {
        this.userImport = userImport;
        this.json = json;
    }

    @PostMapping
    ResponseEntity<ImportReport> run(HttpServletRequest request) throws IOException {
        ImportReport report = importFrom(request, progress -> {});
        return ResponseEntity.status(report.rolledBack() ? HttpStatus.UNPROCESSABLE_CONTENT : HttpStatus.OK)
                .body(report);
    }

    /** Answers with a line of JSON for each step, and one for the report. */
    @PostMapping(produces = MediaType.APPLICATION_NDJSON_VALUE)
    void runWithProgress(HttpServletRequest request, HttpServletResponse response) throws IOException {
        send(importFrom(request, progress -> send(progress, response)), response);
    }

    private ImportReport importFrom(HttpServletRequest request, Consumer<UserImport.Progress> progress)
            throws IOException {
        // The stream comes before any parameter. Otherwise a body that curl labels as a form would be consumed as one.
        try (InputStream file = open(request)) {
            String charset = request.getParameter("charset");
            return userImport.run(file, charset != null ? charset : declaredCharset(request), progress);
        }
    }

    private static InputStream open(HttpServletRequest request) throws IOException {
        if (!(request instanceof MultipartRequest form)) {
            return request.getInputStream();
        }
        MultipartFile file = form.getFile("file");
        if (file == null) {
            throw new UnreadableFileException("The form has no file named 'file'.");
        }
        return file.getInputStream();
    }

    private static @Nullable String declaredCharset(HttpServletRequest request) {
        String type = request.getContentType();
        try {
            return type == null ? null : MediaType.parseMediaType(type).getParameter("charset");
        } catch (InvalidMediaTypeException malformed) {
            throw new UnreadableFileException("The Content-Type is malformed, or names an unknown charset.");
        }
    }

    private void send(Object line, HttpServletResponse response) {
        try {
            response.setContentType(MediaType.APPLICATION_NDJSON_VALUE);
            response.getOutputStream().write((json.writeValueAsString(line) + "\n").getBytes(StandardCharsets.UTF_8));
            response.flushBuffer();
        } catch (IOException gone) {
            throw new UncheckedIOException(gone);
        }
    }
}
