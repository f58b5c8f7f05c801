package dev.rom.sample.transfer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads CSV. The header is the first line with a name and an email column, and it shows which delimiter is used. */
final class CsvSheets {
    private static final int LINES_ABOVE_HEADER = 100;
    private static final int LONGEST_HEADER = 10_000;
    private static final List<CSVFormat> FORMATS = Stream.of(",", ";", "\t", "|")
            .map(delimiter -> CSVFormat.RFC4180
                    .builder()
                    .setDelimiter(delimiter)
                    .setIgnoreSurroundingSpaces(true)
                    .get())
            .toList();

    /** Where the header is, how its cells are separated, and what they say. */
    private record Header(int line, CSVFormat format, List<String> headings) {}

    private CsvSheets() {}

    static Sheet read(String text, UploadLimits limits) {
        Header header = findHeader(text);
        List<@Nullable String> fields = new ArrayList<>();
        Set<String> ignored = new LinkedHashSet<>();
        for (String heading : header.headings()) {
            String field = Headings.field(heading);
            if (field != null && fields.contains(field)) {
                throw new UnreadableFileException(
                        "Line " + header.line() + " has two columns for '" + field + "'. Remove or rename one.");
            }
            if (field == null && !heading.isEmpty()) {
                ignored.add(heading);
            }
            fields.add(field);
        }

        List<Row> rows = new ArrayList<>();
        long line = header.line() + 1L;
        try (CSVParser parser = CSVParser.parse(below(header.line(), text), header.format())) {
            for (CSVRecord record : parser) {
                List<String> cells = cells(record);
                if (!cells.isEmpty() && !cells.equals(header.headings())) {
                    limits.add(rows, row(line, fields, cells));
                }
                line = header.line() + parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException malformed) {
            throw new UnreadableFileException("The row on line " + line
                    + " has a quoted value that does not end where its cell does. Inside quotes, write a quote twice.");
        }
        return new Sheet(rows, ignored);
    }

    private static Row row(long line, List<@Nullable String> fields, List<String> cells) {
        if (cells.size() > fields.size()) {
            return new Row(
                    line,
                    Map.of(),
                    "has more cells than the header; put quotes around a value that holds the delimiter");
        }
        Map<String, Object> values = new HashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            String field = fields.get(i);
            if (field != null && !cells.get(i).isEmpty()) {
                values.put(field, Formulas.unguard(cells.get(i)));
            }
        }
        return new Row(line, values, null);
    }

    private static Header findHeader(String text) {
        List<String> lines = text.lines().limit(LINES_ABOVE_HEADER).toList();
        for (int i = 0; i < lines.size(); i++) {
            for (CSVFormat format : FORMATS) {
                List<String> headings = headings(lines.get(i), format);
                if (headings.stream().map(Headings::field).toList().containsAll(List.of("name", "email"))) {
                    return new Header(i + 1, format, headings);
                }
            }
        }
        throw new UnreadableFileException(
                "The file is neither a JSON list nor CSV with a header. One of its first " + LINES_ABOVE_HEADER
                        + " lines must have the columns 'name' and 'email', separated by a comma, a semicolon, a tab or |.");
    }

    private static List<String> headings(String line, CSVFormat format) {
        if (line.length() > LONGEST_HEADER) {
            return List.of();
        }
        try (CSVParser parser = CSVParser.parse(line, format)) {
            return parser.stream().findFirst().map(CsvSheets::cells).orElse(List.of());
        } catch (IOException | UncheckedIOException notInThisFormat) {
            return List.of();
        }
    }

    /** Leaves out the empty cells at the end, with which spreadsheets pad rows. */
    private static List<String> cells(CSVRecord record) {
        List<String> cells = record.stream().map(Text::trim).toList();
        int end = cells.size();
        while (end > 0 && cells.get(end - 1).isEmpty()) {
            end--;
        }
        return cells.subList(0, end);
    }

    /** Also drops the Ctrl-Z with which old programs end a file. */
    private static String below(int line, String text) {
        String[] parts = text.split("\r\n|\r|\n", line + 1);
        return parts.length > line ? parts[line].replaceFirst("\\x1A\\z", "") : "";
    }
}
