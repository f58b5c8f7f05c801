package dev.rom.core;

import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import org.jspecify.annotations.Nullable;

/** Checks of arguments that several classes share. */
final class Arguments {
    private Arguments() {}

    static String identifier(String what, String name) {
        if (!Names.isIdentifier(name)) {
            throw new InvalidInputException(
                    what + " may have only letters, digits and underscores, and no digit first, but is "
                            + Suggestions.quote(name) + ".");
        }
        return name;
    }

    static long atLeast(String what, long value, long least) {
        if (value < least) {
            throw new InvalidInputException(what + " must be at least " + least + ", but is " + value + ".");
        }
        return value;
    }

    static String literal(@Nullable String text) {
        return present(text).replace("\\", "\\\\").replace("%", "\\%").replace("_", "\\_");
    }

    /** Databases disagree on a backslash before an ordinary character, so only those that escape something stay. */
    static String pattern(@Nullable String given) {
        String pattern = present(given);
        StringBuilder out = new StringBuilder(pattern.length());
        for (int i = 0; i < pattern.length(); i++) {
            char c = pattern.charAt(i);
            if (c == '\\') {
                if (++i == pattern.length()) {
                    throw new InvalidInputException("A pattern ends with a backslash that escapes nothing. Double it.");
                }
                c = pattern.charAt(i);
                out.append(c == '\\' || c == '%' || c == '_' ? "\\" : "");
            }
            out.append(c);
        }
        return out.toString();
    }

    private static String present(@Nullable String text) {
        if (text == null) {
            throw new UsageException(
                    "Cannot match text against null. Use Condition.ifPresent(...) for a filter that may be absent.");
        }
        return text;
    }
}
