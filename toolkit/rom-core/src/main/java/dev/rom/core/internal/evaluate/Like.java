package dev.rom.core.internal.evaluate;

import java.util.Arrays;
import java.util.stream.IntStream;

/** SQL's {@code LIKE}. It is no regular expression, which could take exponential time on many wildcards. */
final class Like {
    private static final int ANY_TEXT = -1;
    private static final int ANY_CHARACTER = -2;

    private Like() {}

    static boolean matches(String value, String pattern) {
        int[] text = value.codePoints().toArray();
        int[] tokens = tokens(pattern);
        int token = 0;
        int wildcard = -1;
        int retryAt = 0;
        int at = 0;
        while (at < text.length) {
            if (token < tokens.length && tokens[token] == ANY_TEXT) {
                wildcard = token++;
                retryAt = at;
            } else if (token < tokens.length && (tokens[token] == ANY_CHARACTER || tokens[token] == text[at])) {
                token++;
                at++;
            } else if (wildcard >= 0) {
                token = wildcard + 1;
                at = ++retryAt;
            } else {
                return false;
            }
        }
        return Arrays.stream(tokens, token, tokens.length).allMatch(rest -> rest == ANY_TEXT);
    }

    private static int[] tokens(String pattern) {
        int[] characters = pattern.codePoints().toArray();
        IntStream.Builder tokens = IntStream.builder();
        int at = 0;
        while (at < characters.length) {
            int next = characters[at++];
            if (next == '\\' && at < characters.length) {
                tokens.add(characters[at++]);
            } else {
                tokens.add(next == '%' ? ANY_TEXT : next == '_' ? ANY_CHARACTER : next);
            }
        }
        return tokens.build().toArray();
    }
}
