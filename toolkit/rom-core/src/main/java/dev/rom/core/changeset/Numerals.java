package dev.rom.core.changeset;

import dev.rom.core.error.ConversionException;
import dev.rom.core.internal.type.Conversions;
import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers as people type them, and fits numbers to a type without loss. */
final class Numerals {
    private static final int LONGEST = 2_000;
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern SEPARATED = Pattern.compile("[+-]?\\d*+([.,'\u2019\\p{Zs}]\\d++)++");
    private static final Pattern THOUSAND_OR_ONE = Pattern.compile("[+-]?[1-9]\\d{0,2}\\.000");
    /** Groups of two are India's. */
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}(_\\d{2,3}(?=_))*+_\\d{3}(\\.\\d*+)?");

    private Numerals() {}

    static Object parse(String typed, Class<?> type, @Nullable Locale locale) {
        if (typed.length() > LONGEST) {
            throw CastFailure.invalid("is too long to be a number");
        }
        String text = ascii(typed);
        if (locale != null) {
            text = delocalized(text, DecimalFormatSymbols.getInstance(locale));
        } else if (Conversions.isWhole(type) && THOUSAND_OR_ONE.matcher(text).matches()) {
            throw CastFailure.ambiguous("the point may separate thousands or decimals. Write digits only");
        } else if (!PLAIN.matcher(text).matches() && SEPARATED.matcher(text).matches()) {
            throw CastFailure.ambiguous("a separator may mark thousands or decimals. Write it like 1234.5");
        }
        if (!PLAIN.matcher(text).matches()) {
            throw CastFailure.invalid("is not a number");
        }
        try {
            return fit(new BigDecimal(text), type);
        } catch (NumberFormatException hugeExponent) {
            throw CastFailure.overflow();
        }
    }

    static Object fit(Number number, Class<?> type) {
        if ((number instanceof Double || number instanceof Float) && !Double.isFinite(number.doubleValue())) {
            throw CastFailure.invalid("is not a number");
        }
        BigDecimal exact = number instanceof BigDecimal decimal ? decimal : new BigDecimal(number.toString());
        if (Math.abs((long) exact.scale()) > LONGEST) {
            throw CastFailure.overflow();
        }
        try {
            return Conversions.convert(number, type);
        } catch (ConversionException lost) {
            if (Conversions.isWhole(type)) {
                throw exact.stripTrailingZeros().scale() > 0
                        ? CastFailure.inexact("must be a whole number")
                        : CastFailure.overflow();
            }
            throw Double.isFinite(type == Float.class ? exact.floatValue() : exact.doubleValue())
                    ? CastFailure.inexact("has more digits than can be stored")
                    : CastFailure.overflow();
        }
    }

    /** Returns the text with the decimal digits of any script, and the minus sign, in ASCII. */
    static String ascii(String text) {
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints()
                .map(c -> Character.isDigit(c) ? '0' + Character.digit(c, 10) : c == '\u2212' ? '-' : c)
                .forEach(out::appendCodePoint);
        return out.toString();
    }

    private static String delocalized(String text, DecimalFormatSymbols symbols) {
        char group = symbols.getGroupingSeparator();
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean groups = c == group || Character.isSpaceChar(c) || (group == '\u2019' && c == '\'');
            out.append(c == symbols.getDecimalSeparator() ? '.' : groups ? '_' : c == '.' || c == '_' ? '?' : c);
        }
        return GROUPED.matcher(out).matches() ? out.toString().replace("_", "") : out.toString();
    }
}
