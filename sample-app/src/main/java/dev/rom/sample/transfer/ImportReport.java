package dev.rom.sample.transfer;

import java.util.List;

/**
 * What became of a file.
 *
 * @param imported how many users were stored; none if the import was rolled back
 * @param ignoredColumns the headings or keys that are not fields of a user
 */
public record ImportReport(
        int total, int imported, int failed, boolean rolledBack, List<String> ignoredColumns, List<RowError> errors) {
    /** One error of the row that begins on a line. The field is empty if it concerns the whole row. */
    public record RowError(long line, String field, String code, String message) {}
}
