package dev.rom.sample.transfer;

import dev.rom.core.error.ValidationException;
import dev.rom.core.gateway.Transaction;
import dev.rom.core.gateway.TransactionOptions;
import dev.rom.sample.transfer.ImportReport.RowError;
import dev.rom.sample.user.UserRepository;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.web.server.ResponseStatusException;

/** Imports the valid users of a file in one transaction, or none if over half of its rows fail. */
@Service
public class UserImport {
    private static final int PROGRESS_EVERY = 100;

    /** How far an import has come. */
    public record Progress(int done, int failed, int total) {}

    private final UserRepository users;
    private final UploadLimits limits;

    UserImport(UserRepository users, UploadLimits limits) {
        this.users = users;
        this.limits = limits;
    }

    /**
     * Reads the whole file, and then stores its rows.
     *
     * @param charset the file's code page, in case it is not Unicode
     * @param progress hears of every hundredth row and of the last; if it throws, nothing is stored
     * @throws ResponseStatusException if the file is too large or cannot be read
     */
    public ImportReport run(InputStream file, @Nullable String charset, Consumer<Progress> progress)
            throws IOException {
        String text = Text.decode(limits.read(file), charset);
        Sheet sheet = JsonSheets.recognises(text) ? JsonSheets.read(text, limits) : CsvSheets.read(text, limits);
        return users.transaction(TransactionOptions.defaults(), transaction -> store(sheet, progress, transaction));
    }

    private ImportReport store(Sheet sheet, Consumer<Progress> progress, Transaction transaction) {
        List<RowError> errors = new ArrayList<>();
        int total = sheet.rows().size();
        int done = 0;
        int failed = 0;
        for (Row row : sheet.rows()) {
            if (errors.addAll(store(row))) {
                failed++;
            }
            done++;
            if (done % PROGRESS_EVERY == 0 || done == total) {
                progress.accept(new Progress(done, failed, total));
            }
        }
        boolean rolledBack = failed > total - failed;
        if (rolledBack) {
            transaction.setRollbackOnly();
        }
        return new ImportReport(
                total, rolledBack ? 0 : total - failed, failed, rolledBack, List.copyOf(sheet.ignored()), errors);
    }

    /** A changeset that fails leaves the transaction usable, even if it was the database that refused the row. */
    private List<RowError> store(Row row) {
        String fault = row.fault();
        if (fault != null) {
            return List.of(new RowError(row.line(), "", "malformed", fault));
        }
        try {
            users.register(row.values());
            return List.of();
        } catch (ValidationException invalid) {
            return invalid.errors().stream()
                    .map(error -> new RowError(row.line(), error.field(), error.code(), error.message()))
                    .toList();
        }
    }
}
