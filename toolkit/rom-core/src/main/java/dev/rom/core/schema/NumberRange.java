package dev.rom.core.schema;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * The exact numbers that a column holds without rounding or refusing them.
 *
 * @param min the least
 * @param max the greatest
 * @param scale the digits after the point
 */
public record NumberRange(BigDecimal min, BigDecimal max, int scale) {
    /** Returns the range of a decimal with so many digits in all, and so many of them after the point. */
    public static NumberRange decimal(int precision, int scale) {
        BigDecimal max = new BigDecimal(BigInteger.TEN.pow(precision).subtract(BigInteger.ONE), scale);
        return new NumberRange(max.negate(), max, scale);
    }

    /** Returns the range of a whole number of so many bits. */
    public static NumberRange whole(int bits, boolean signed) {
        BigDecimal end = new BigDecimal(BigInteger.TWO.pow(signed ? bits - 1 : bits));
        return new NumberRange(signed ? end.negate() : BigDecimal.ZERO, end.subtract(BigDecimal.ONE), 0);
    }
}
