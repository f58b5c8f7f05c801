package dev.rom.core.internal.document;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.HexFormat;

/** Writes numbers as text that sorts as they do. */
public final class SortKeys {
    private SortKeys() {}

    /** A letter gives the sign and the number of digits: {@code a7}, {@code b42}, and {@code Y57} for -42. */
    static String whole(long value) {
        String digits = Long.toString(value);
        return value >= 0
                ? (char) ('a' + digits.length() - 1) + digits
                : (char) ('Z' - digits.length() + 2) + complement(digits.substring(1));
    }

    static String floating(double value) {
        long bits = Double.doubleToLongBits(value + 0.0); // the sum makes a negative zero positive
        return HexFormat.of().toHexDigits(bits < 0 ? ~bits : bits ^ Long.MIN_VALUE);
    }

    static String moment(Instant value) {
        return whole(value.getEpochSecond()) + "."
                + Integer.toString(1_000_000_000 + value.getNano()).substring(1);
    }

    /** The sign, the position of the decimal point, then the digits without trailing zeros. */
    static String decimal(BigDecimal value) {
        if (value.signum() == 0) {
            return "o";
        }
        String digits = value.unscaledValue().abs().toString();
        long point = (long) digits.length() - value.scale();
        int end = digits.length();
        while (digits.charAt(end - 1) == '0') {
            end--;
        }
        digits = digits.substring(0, end);
        return value.signum() > 0
                ? "p" + whole(point) + "." + digits
                : "n" + whole(-point) + "." + complement(digits) + "~";
    }

    /** Returns the decimal of a sort key, without trailing zeros. */
    public static BigDecimal toDecimal(String key) {
        if (key.equals("o")) {
            return BigDecimal.ZERO;
        }
        int dot = key.indexOf('.');
        String size = key.substring(2, dot);
        long point = key.charAt(1) >= 'a' ? Long.parseLong(size) : -Long.parseLong(complement(size));
        boolean negative = key.charAt(0) == 'n';
        String digits = negative ? complement(key.substring(dot + 1, key.length() - 1)) : key.substring(dot + 1);
        BigDecimal magnitude =
                new BigDecimal(new BigInteger(digits), Math.toIntExact(digits.length() - (negative ? -point : point)));
        return negative ? magnitude.negate() : magnitude;
    }

    private static String complement(String digits) {
        char[] other = digits.toCharArray();
        for (int i = 0; i < other.length; i++) {
            other[i] = (char) ('0' + '9' - other[i]);
        }
        return new String(other);
    }
}
