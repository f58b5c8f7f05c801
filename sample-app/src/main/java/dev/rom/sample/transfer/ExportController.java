package dev.rom.sample.transfer;

import dev.rom.sample.user.User;
import dev.rom.sample.user.UserRepository;
import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.SequenceWriter;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * Streams every user from the database to the client. The writers are closed only on success, so that an export that
 * fails breaks off and cannot pass for a whole file.
 */
@RestController
@RequestMapping("/api/users")
class ExportController {
    private static final CSVFormat CSV = CSVFormat.RFC4180
            .builder()
            .setHeader("id", "name", "email", "age", "active", "createdAt")
            .get();

    private final UserRepository users;
    private final JsonMapper json;

    ExportController(UserRepository users, JsonMapper json) {
        this.users = users;
        this.json = json;
    }

    @GetMapping("/export.json")
    void json(HttpServletResponse response) throws IOException {
        SequenceWriter list = json.writer()
                .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
                .writeValuesAsArray(download(response, "users.json", "application/json"));
        users.forEach(list::write);
        list.close();
    }

    @GetMapping("/export.csv")
    void csv(HttpServletResponse response) throws IOException {
        Writer out = download(response, "users.csv", "text/csv;charset=UTF-8");
        // Without a byte-order mark, Excel reads the file in the system's code page.
        out.write(0xFEFF);
        CSVPrinter printer = CSV.print(out);
        users.forEach(user -> print(user, printer));
        printer.close();
    }

    private static void print(User user, CSVPrinter printer) {
        try {
            printer.printRecord(
                    user.id(),
                    Formulas.guard(user.name()),
                    Formulas.guard(user.email()),
                    user.age(),
                    user.active(),
                    user.createdAt());
        } catch (IOException gone) {
            throw new UncheckedIOException(gone);
        }
    }

    private static Writer download(HttpServletResponse response, String name, String type) throws IOException {
        response.setContentType(type);
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=" + name);
        return new BufferedWriter(new OutputStreamWriter(response.getOutputStream(), StandardCharsets.UTF_8));
    }
}
