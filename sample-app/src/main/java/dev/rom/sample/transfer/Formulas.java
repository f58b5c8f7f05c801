package dev.rom.sample.transfer;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from running text as a formula, by a leading apostrophe that the import takes off again. */
final class Formulas {
    /** Text that begins with apostrophes gets one more, so that taking one off is always right. */
    private static final Pattern RISKY = Pattern.compile("'*+(?:[\\t\\r\\n]|\\h*+[=+@＝＋－＠-])");

    private Formulas() {}

    static String guard(String text) {
        return RISKY.matcher(text).lookingAt() ? "'" + text : text;
    }

    static String unguard(String cell) {
        return cell.startsWith("'") && RISKY.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }
}
