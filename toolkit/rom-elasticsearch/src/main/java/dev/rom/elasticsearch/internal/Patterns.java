package dev.rom.elasticsearch.internal;

import java.util.Iterator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import tools.jackson.databind.node.ObjectNode;

/** Translates SQL's {@code LIKE} patterns, so that no other character in them is an operator. */
final class Patterns {
    private Patterns() {}

    static ObjectNode like(String field, String pattern) {
        return Json.object("wildcard", Json.object(field, translate(pattern, "*", "?", Patterns::escaped)));
    }

    /** Elasticsearch's own switch for this knows only ASCII letters. */
    static ObjectNode likeIgnoringCase(String field, String pattern) {
        String expression = translate(pattern, ".*", ".", character -> {
            int[] cases = IntStream.of(character, Character.toLowerCase(character), Character.toUpperCase(character))
                    .distinct()
                    .toArray();
            return cases.length == 1 ? escaped(character) : "[" + new String(cases, 0, cases.length) + "]";
        });
        return Json.object(
                "regexp", Json.object(field, Json.object("value", expression).put("flags", "NONE")));
    }

    private static String translate(String pattern, String anyText, String anyCharacter, IntFunction<String> literal) {
        StringBuilder translated = new StringBuilder();
        Iterator<Integer> characters = pattern.codePoints().iterator();
        while (characters.hasNext()) {
            int next = characters.next();
            if (next == '%' || next == '_') {
                translated.append(next == '%' ? anyText : anyCharacter);
            } else {
                translated.append(literal.apply(next == '\\' && characters.hasNext() ? characters.next() : next));
            }
        }
        return translated.toString();
    }

    /** A backslash before a letter would make a character class of it. */
    private static String escaped(int character) {
        return (character < 0x80 && !Character.isLetterOrDigit(character) ? "\\" : "") + Character.toString(character);
    }
}
