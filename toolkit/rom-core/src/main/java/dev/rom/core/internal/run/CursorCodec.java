package dev.rom.core.internal.run;

import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.UsageException;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Writes a keyset page's position as URL-safe Base64 of: a version byte, each key as a tag and its text, and a CRC-32
 * over these and the order. The checksum finds damage, not forgery; a forged cursor is only another bound value.
 */
public final class CursorCodec {
    private static final int VERSION = 1;
    private static final int LONGEST = 64 * 1024;

    private record Kind(Class<?> type, Function<String, Object> parse) {}

    /** A value's tag is its position here, from 1; null's is 0. Only ever append. */
    private static final List<Kind> KINDS = List.of(
            new Kind(String.class, text -> text),
            new Kind(Long.class, Long::valueOf),
            new Kind(Integer.class, Integer::valueOf),
            new Kind(Short.class, Short::valueOf),
            new Kind(BigDecimal.class, BigDecimal::new),
            new Kind(BigInteger.class, BigInteger::new),
            new Kind(Double.class, Double::valueOf),
            new Kind(Float.class, Float::valueOf),
            new Kind(Boolean.class, Boolean::valueOf),
            new Kind(UUID.class, UUID::fromString),
            new Kind(Instant.class, Instant::parse),
            new Kind(LocalDate.class, LocalDate::parse),
            new Kind(LocalTime.class, LocalTime::parse),
            new Kind(LocalDateTime.class, LocalDateTime::parse),
            new Kind(OffsetDateTime.class, OffsetDateTime::parse),
            new Kind(OffsetTime.class, OffsetTime::parse),
            new Kind(Duration.class, Duration::parse),
            new Kind(byte[].class, text -> Base64.getDecoder().decode(text)),
            new Kind(Byte.class, Byte::valueOf));

    private CursorCodec() {}

    /** Returns the cursor of a key. */
    public static String encode(@Nullable Object[] key, Keyset keyset) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(VERSION);
        for (Object value : key) {
            out.write(value == null ? 0 : tagOf(value));
            if (value != null) {
                String text =
                        value instanceof byte[] bytes ? Base64.getEncoder().encodeToString(bytes) : value.toString();
                byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
                out.writeBytes(ByteBuffer.allocate(4).putInt(encoded.length).array());
                out.writeBytes(encoded);
            }
        }
        out.writeBytes(ByteBuffer.allocate(4)
                .putInt(checksum(out.toByteArray(), out.size(), keyset))
                .array());
        return Base64.getUrlEncoder().withoutPadding().encodeToString(out.toByteArray());
    }

    /** Returns the key in a cursor, or says that it is not one of this order's. */
    public static @Nullable Object[] decode(String cursor, Keyset keyset) {
        try {
            byte[] bytes = Base64.getUrlDecoder().decode(cursor.length() > LONGEST ? "" : cursor);
            int end = bytes.length - 4;
            ByteBuffer in = ByteBuffer.wrap(bytes, 0, end);
            if (ByteBuffer.wrap(bytes).getInt(end) != checksum(bytes, end, keyset) || in.get() != VERSION) {
                throw damaged();
            }
            @Nullable Object[] key = new Object[keyset.width()];
            for (int i = 0; i < key.length; i++) {
                int tag = in.get();
                if (tag != 0) {
                    int length = in.getInt();
                    key[i] = KINDS.get(tag - 1)
                            .parse()
                            .apply(new String(bytes, in.position(), length, StandardCharsets.UTF_8));
                    in.position(in.position() + length);
                }
            }
            if (in.hasRemaining() || !encode(key, keyset).equals(cursor) || !keyset.admits(key)) {
                throw damaged();
            }
            return key;
        } catch (IllegalArgumentException
                | IndexOutOfBoundsException
                | java.nio.BufferUnderflowException
                | DateTimeException unreadable) {
            throw damaged();
        }
    }

    private static int tagOf(Object value) {
        for (int i = 0; i < KINDS.size(); i++) {
            if (KINDS.get(i).type().isInstance(value)) {
                return i + 1;
            }
        }
        throw new UsageException("A cursor cannot hold a " + value.getClass().getSimpleName()
                + ". Order by text, a number, a time or a UUID.");
    }

    private static int checksum(byte[] bytes, int length, Keyset keyset) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        crc.update(keyset.fingerprint().getBytes(StandardCharsets.UTF_8));
        return (int) crc.getValue();
    }

    private static InvalidInputException damaged() {
        return new InvalidInputException(
                "The page cursor is damaged, or belongs to another relation or order. Start again from the first page.");
    }
}
