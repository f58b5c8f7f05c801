package dev.rom.console.internal.spelling;

import dev.rom.core.internal.naming.Names;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;

/** Turns names in snake case into Java's. */
public final class Spelling {
    /** No record may have a component named like one of these methods. */
    private static final Set<String> OF_OBJECT =
            Set.of("clone", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait");

    private static final Map<String, String> IRREGULAR = Map.of("person", "people", "child", "children");

    private Spelling() {}

    /** Returns a name in snake case of which a Java name can be made: {@code price} for {@code Price ($)}. */
    public static String plain(String name) {
        String plain =
                Names.snakeCase(name).replaceAll("[^\\p{L}\\p{Nd}]+", "_").replaceAll("^_|_$", "");
        return plain.isEmpty() ? "unnamed" : Character.isDigit(plain.codePointAt(0)) ? "n_" + plain : plain;
    }

    public static String type(String name) {
        return Arrays.stream(plain(name).split("_", -1))
                .map(word -> Character.toString(Character.toUpperCase(word.codePointAt(0)))
                        + word.substring(Character.charCount(word.codePointAt(0))))
                .collect(Collectors.joining());
    }

    public static String variable(String name) {
        String[] words = plain(name).split("_", 2);
        String variable =
                words[0] + (words.length == 1 ? "" : type("x_" + words[1]).substring(1));
        return SourceVersion.isKeyword(variable) || OF_OBJECT.contains(variable) ? variable + "_" : variable;
    }

    public static String singular(String name) {
        for (Map.Entry<String, String> word : IRREGULAR.entrySet()) {
            if (name.endsWith(word.getValue())) {
                return name.substring(0, name.length() - word.getValue().length()) + word.getKey();
            }
        }
        if (name.matches(".*(ss|us|is|alias|news|series)") || !name.matches(".+s")) {
            return name;
        } else if (name.matches(".*[^aeiou]ies") && !name.matches(".*(movies|cookies)")) {
            return name.substring(0, name.length() - 3) + "y";
        }
        return name.substring(0, name.length() - (name.matches(".*(ss|x|ch|sh|tatus|alias)es") ? 2 : 1));
    }

    /** Returns the plural of a name, which may be one already. */
    public static String plural(String name) {
        if (!singular(name).equals(name) || name.matches(".*(news|series)")) {
            return name;
        }
        for (Map.Entry<String, String> word : IRREGULAR.entrySet()) {
            if (name.endsWith(word.getKey())) {
                return name.substring(0, name.length() - word.getKey().length()) + word.getValue();
            }
        }
        return name.matches(".*[^aeiou]y")
                ? name.substring(0, name.length() - 1) + "ies"
                : name + (name.matches(".*(s|x|z|ch|sh)") ? "es" : "s");
    }

    /** Returns text as a Java literal. */
    public static String literal(String text) {
        StringBuilder out = new StringBuilder("\"");
        text.chars()
                .forEach(c -> out.append(
                        c == '"' || c == '\\'
                                ? "\\" + (char) c
                                : c < ' ' ? String.format(Locale.ROOT, "\\%03o", c) : String.valueOf((char) c)));
        return out.append('"').toString();
    }
}
