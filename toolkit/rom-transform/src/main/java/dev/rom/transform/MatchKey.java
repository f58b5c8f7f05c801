package dev.rom.transform;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Values by which rows are matched. Whole numbers and decimals are equal by value whatever their class, and byte arrays
 * by content, since two result sets often disagree about these.
 */
final class MatchKey {

    private final Map<String, @Nullable Object> values = new HashMap<>();
    private int hash;

    private MatchKey() {}

    static MatchKey of(Map<String, @Nullable Object> row) {
        MatchKey key = new MatchKey();
        row.forEach(key::add);
        return key;
    }

    /** The values of these keys by position, or null if one is null: as in SQL, null matches nothing. */
    static @Nullable MatchKey of(Map<String, @Nullable Object> row, List<String> keys) {
        MatchKey key = new MatchKey();
        for (int i = 0; i < keys.size(); i++) {
            key.add(Integer.toString(i), Row.require(row, keys.get(i)));
        }
        return key.values.containsValue(null) ? null : key;
    }

    private void add(String name, @Nullable Object value) {
        Object normal = normalise(value);
        values.put(name, normal);
        // A map's own hash is a plain sum, which collides on composite keys of small numbers and makes matching slow.
        long mixed = (((long) name.hashCode() << 32) + Objects.hashCode(normal)) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 31)) * 0xBF58476D1CE4E5B9L;
        hash += Long.hashCode(mixed);
    }

    private static @Nullable Object normalise(@Nullable Object value) {
        if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        }
        if (value instanceof BigInteger whole) {
            return normalise(new BigDecimal(whole));
        }
        if (value instanceof BigDecimal decimal) {
            BigDecimal plain = decimal.stripTrailingZeros();
            boolean whole = plain.scale() <= 0 && (long) plain.precision() - plain.scale() <= 19;
            if (whole && plain.toBigInteger().bitLength() < Long.SIZE) {
                return plain.longValue();
            }
            return plain;
        }
        return value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MatchKey key && hash == key.hash && values.equals(key.values);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
