package dev.rom.sql.internal.postgres;

import dev.rom.core.schema.JsonText;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.type.JdbcType;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Rows in the binary format of {@code COPY}, which spares the server the parsing of numbers and times. It takes only
 * ordinary values of common types, so that whatever is odd meets the server's own parser and its errors.
 */
final class BinaryRows {
    private static final byte[] SIGNATURE = {'P', 'G', 'C', 'O', 'P', 'Y', '\n', (byte) 0xff, '\r', '\n', 0};

    /** The server counts from the year 2000. */
    private static final long FIRST_DAY = LocalDate.of(2000, 1, 1).toEpochDay();

    private static final long SECONDS_A_DAY = 24 * 60 * 60;
    private static final long EARLIEST_SECOND = LocalDate.of(1, 1, 1).toEpochDay() * SECONDS_A_DAY;
    private static final long LATEST_SECOND = LocalDate.of(9999, 12, 31).toEpochDay() * SECONDS_A_DAY;

    /** A decimal is sent in digits of this base, aligned at its point. */
    private static final int BASE = 10_000;

    /** So many decimal digits still fit a long when up to three zeros are added to align them. */
    private static final int MOST_DIGITS = 15;

    private static final int[] ALIGNING = {1, 1000, 100, 10};

    /** Room for any value of fixed size, with its length. */
    private static final int LONGEST_FIXED = 32;

    /** The types that it can write, by their names in the catalog. */
    private enum Kind {
        BOOL,
        INT2,
        INT4,
        INT8,
        FLOAT4,
        FLOAT8,
        NUMERIC,
        TEXT,
        VARCHAR,
        JSON,
        JSONB,
        BYTEA,
        UUID,
        DATE,
        TIMESTAMP,
        TIMESTAMPTZ
    }

    private final SqlType[] types;
    private final Kind[] kinds;
    private ByteBuffer out;

    /** Begins with the format's header. All types must be {@linkplain #takes taken}. */
    BinaryRows(SqlType[] types, int capacity) {
        this.types = types;
        this.kinds = Arrays.stream(types)
                .map(type -> Kind.valueOf(type.name().toUpperCase(Locale.ROOT)))
                .toArray(Kind[]::new);
        this.out = ByteBuffer.allocate(capacity).put(SIGNATURE).putInt(0).putInt(0);
    }

    static boolean takes(List<SqlType> types) {
        List<String> names = Arrays.stream(Kind.values())
                .map(kind -> kind.name().toLowerCase(Locale.ROOT))
                .toList();
        return types.stream().allMatch(type -> names.contains(type.name()));
    }

    /** Adds the cells at the positions. Returns false, with nothing added, if one of them is not ordinary. */
    boolean add(@Nullable Object[] row, int[] positions) {
        int start = out.position();
        room(0).putShort((short) positions.length);
        for (int i = 0; i < positions.length; i++) {
            Object cell = row[positions[i]];
            room(0);
            if (cell == null) {
                out.putInt(-1);
            } else if (!put(kinds[i], JdbcType.encode(types[i], cell))) {
                out.position(start);
                return false;
            }
        }
        return true;
    }

    /** Adds the mark that follows the last row. */
    void end() {
        room(0).putShort((short) -1);
    }

    /** Returns an array that begins with what has been added. */
    byte[] bytes() {
        return out.array();
    }

    int size() {
        return out.position();
    }

    void clear() {
        out.clear();
    }

    private boolean put(Kind kind, Object value) {
        return switch (kind) {
            case BOOL -> value instanceof Boolean truth && sized(1, truth ? 1 : 0);
            case INT2 -> whole(value, 2, Short.MIN_VALUE, Short.MAX_VALUE);
            case INT4 -> whole(value, 4, Integer.MIN_VALUE, Integer.MAX_VALUE);
            case INT8 -> whole(value, 8, Long.MIN_VALUE, Long.MAX_VALUE);
            case FLOAT4 -> value instanceof Float real && sized(4, Float.floatToIntBits(real));
            case FLOAT8 -> value instanceof Double real && sized(8, Double.doubleToLongBits(real));
            case NUMERIC -> value instanceof BigDecimal decimal && decimal(decimal);
            case TEXT, VARCHAR -> value instanceof String text && raw(text.getBytes(StandardCharsets.UTF_8));
            case JSON -> json("", value);
            // The first byte is the version of the format.
            case JSONB -> json("\1", value);
            case BYTEA -> value instanceof byte[] bytes && raw(bytes);
            case UUID -> value instanceof UUID id && uuid(id);
            case DATE ->
                value instanceof LocalDate date
                        && isOrdinary(date.toEpochDay() * SECONDS_A_DAY)
                        && sized(4, date.toEpochDay() - FIRST_DAY);
            case TIMESTAMP -> value instanceof LocalDateTime time && moment(time.toInstant(ZoneOffset.UTC));
            case TIMESTAMPTZ -> value instanceof Instant time && moment(time);
        };
    }

    private boolean whole(Object value, int size, long least, long greatest) {
        if (!(value instanceof Long || value instanceof Integer)) {
            return false;
        }
        long number = ((Number) value).longValue();
        return number >= least && number <= greatest && sized(size, number);
    }

    private boolean sized(int size, long bits) {
        out.putInt(size);
        switch (size) {
            case 1 -> out.put((byte) bits);
            case 2 -> out.putShort((short) bits);
            case 4 -> out.putInt((int) bits);
            default -> out.putLong(bits);
        }
        return true;
    }

    private boolean uuid(UUID id) {
        out.putInt(16).putLong(id.getMostSignificantBits()).putLong(id.getLeastSignificantBits());
        return true;
    }

    private boolean json(String before, Object value) {
        return (value instanceof String || value instanceof JsonText)
                && raw((before + Literals.of(value)).getBytes(StandardCharsets.UTF_8));
    }

    private boolean raw(byte[] bytes) {
        room(bytes.length).putInt(bytes.length).put(bytes);
        return true;
    }

    /** The fraction is rounded by the very arithmetic that the server applies to its text. */
    private boolean moment(Instant time) {
        long seconds = time.getEpochSecond() - FIRST_DAY * SECONDS_A_DAY;
        return isOrdinary(time.getEpochSecond())
                && sized(8, seconds * 1_000_000 + (long) Math.rint(time.getNano() / 1e9 * 1e6));
    }

    private static boolean isOrdinary(long epochSecond) {
        return epochSecond >= EARLIEST_SECOND && epochSecond <= LATEST_SECOND;
    }

    /** Writes the number of digits, the power of the first, the sign, the scale, and the digits. */
    private boolean decimal(BigDecimal value) {
        int scale = value.scale();
        if (scale < 0 || scale > MOST_DIGITS || value.precision() > MOST_DIGITS) {
            return false;
        }
        long rest = Math.abs(value.scaleByPowerOfTen(scale).longValue()) * ALIGNING[scale % 4];
        int digits = 0;
        for (long left = rest; left > 0; left /= BASE) {
            digits++;
        }
        out.putInt(8 + 2 * digits)
                .putShort((short) digits)
                .putShort((short) (digits - 1 - (scale + 3) / 4))
                .putShort((short) (value.signum() < 0 ? 0x4000 : 0))
                .putShort((short) scale);
        for (int i = digits - 1; i >= 0; i--, rest /= BASE) {
            out.putShort(out.position() + 2 * i, (short) (rest % BASE));
        }
        out.position(out.position() + 2 * digits);
        return true;
    }

    private ByteBuffer room(int more) {
        if (out.remaining() < more + LONGEST_FIXED) {
            out = ByteBuffer.allocate(out.capacity() * 2 + more).put(out.flip());
        }
        return out;
    }
}
