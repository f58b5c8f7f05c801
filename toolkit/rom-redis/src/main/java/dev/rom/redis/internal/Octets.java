package dev.rom.redis.internal;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * Keys and index entries, held as strings with one character for each byte, so that Java compares them as Redis does.
 * A value in them never holds a space, which therefore separates values and sorts before any longer value.
 */
final class Octets {
    /** Stands for null. UTF-8 never has this byte, so it sorts after every value. */
    static final String NULL = "\u00ff";

    /** Appended to a value, gives the least string above every entry with that value. */
    static final String AFTER = "!";

    private Octets() {}

    static byte[] bytes(String octets) {
        return octets.getBytes(StandardCharsets.ISO_8859_1);
    }

    static String of(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }

    /** Returns a sort key as UTF-8, with each byte up to {@code !} written as {@code !} and that byte plus 64. */
    static String value(String sortKey) {
        boolean plain = true;
        for (int i = 0; plain && i < sortKey.length(); i++) {
            plain = sortKey.charAt(i) > '!' && sortKey.charAt(i) < 0x80;
        }
        if (plain) {
            return sortKey;
        }
        StringBuilder escaped = new StringBuilder(sortKey.length() + 8);
        for (byte next : sortKey.getBytes(StandardCharsets.UTF_8)) {
            int octet = next & 0xff;
            escaped.append(octet <= '!' ? "!" : "").append((char) (octet <= '!' ? octet + 64 : octet));
        }
        return escaped.toString();
    }

    /** Percent-encodes all but letters, digits and underscores in the name of a dataset or a column. */
    static String name(String name) {
        StringBuilder escaped = new StringBuilder();
        for (byte next : name.getBytes(StandardCharsets.UTF_8)) {
            boolean plain = next == '_' || (next > 0 && Character.isLetterOrDigit(next));
            escaped.append(
                    plain ? String.valueOf((char) next) : "%" + HexFormat.of().toHexDigits(next));
        }
        return escaped.toString();
    }
}
