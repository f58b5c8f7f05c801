package dev.rom.console.internal.prompt;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Draws a table in plain text. */
public final class Grid {
    private static final int WIDEST = 48;

    private Grid() {}

    /** Returns the lines of a table. Numbers stand to the right, and long values are cut. */
    public static String draw(List<String> header, List<List<@Nullable Object>> rows) {
        int[] widths = header.stream().mapToInt(name -> width(cell(name))).toArray();
        for (List<@Nullable Object> row : rows) {
            Arrays.setAll(widths, i -> Math.max(widths[i], width(cell(row.get(i)))));
        }
        StringJoiner lines = new StringJoiner("\n");
        lines.add(line(header, widths));
        lines.add(Arrays.stream(widths).mapToObj(width -> "-".repeat(width + 2)).collect(Collectors.joining("+")));
        rows.forEach(row -> lines.add(line(row, widths)));
        return lines.toString();
    }

    private static String line(List<? extends @Nullable Object> values, int[] widths) {
        StringJoiner line = new StringJoiner(" | ", " ", "");
        for (int i = 0; i < widths.length; i++) {
            String text = cell(values.get(i));
            String room = " ".repeat(widths[i] - width(text));
            line.add(values.get(i) instanceof Number ? room + text : text + room);
        }
        return line.toString().stripTrailing();
    }

    /** Stored text must not move the cursor or recolour the terminal. */
    private static String cell(@Nullable Object value) {
        String text = value instanceof BigDecimal decimal && Math.abs(decimal.scale()) < WIDEST
                ? decimal.toPlainString()
                : String.valueOf(value);
        StringBuilder out = new StringBuilder();
        text.codePoints()
                .limit(4L * WIDEST)
                .forEach(point -> out.append(
                        switch (point) {
                            case '\n' -> "\\n";
                            case '\t' -> "\\t";
                            default ->
                                Character.isISOControl(point)
                                        ? String.format(Locale.ROOT, "\\u%04x", point)
                                        : Character.toString(point);
                        }));
        if (width(out) <= WIDEST && text.length() <= 4 * WIDEST) {
            return out.toString();
        }
        while (width(out) > WIDEST - 3) {
            out.setLength(out.offsetByCodePoints(out.length(), -1));
        }
        return out + "...";
    }

    private static int width(CharSequence text) {
        return text.codePoints().map(Grid::width).sum();
    }

    /** Accents take no column of their own, and East Asian letters and emoji take two. */
    private static int width(int point) {
        int type = Character.getType(point);
        if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
            return 0;
        }
        boolean wide = (point >= 0x2E80 && point <= 0xD7A3)
                || (point >= 0xFF01 && point <= 0xFF60)
                || (point >= 0x1F300 && point <= 0x1FAFF)
                || Character.isIdeographic(point);
        return wide ? 2 : 1;
    }
}
