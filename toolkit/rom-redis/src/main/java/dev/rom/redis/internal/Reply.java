package dev.rom.redis.internal;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the MessagePack that a script replies with: an array of a status and whatever follows it. */
final class Reply {
    private final byte[] bytes;
    private final String status;
    private int at;

    Reply(byte[] bytes) {
        this.bytes = bytes;
        array();
        this.status = octets();
    }

    boolean is(String expected) {
        return status.equals(expected);
    }

    int array() {
        int tag = (int) unsigned(1);
        return tag < 0xa0 ? tag & 0x0f : (int) unsigned(tag == 0xdc ? 2 : 4);
    }

    /** Reads a number that is not negative. */
    long number() {
        int tag = (int) unsigned(1);
        return switch (tag) {
            case 0xca -> (long) Float.intBitsToFloat((int) unsigned(4));
            case 0xcb -> (long) Double.longBitsToDouble(unsigned(8));
            default -> tag < 0x80 ? tag : unsigned(1 << (tag - 0xcc));
        };
    }

    String octets() {
        return Objects.requireNonNull(string(StandardCharsets.ISO_8859_1));
    }

    /** Reads the value of a hash field, or null if the hash lacks it. */
    @Nullable
    String text() {
        return string(StandardCharsets.UTF_8);
    }

    private @Nullable String string(Charset charset) {
        int tag = (int) unsigned(1);
        if (tag == 0xc2) {
            return null;
        }
        int length = tag < 0xc0 ? tag & 0x1f : (int) unsigned(1 << (tag - 0xd9));
        at += length;
        return new String(bytes, at - length, length, charset);
    }

    private long unsigned(int size) {
        long value = 0;
        for (int i = 0; i < size; i++) {
            value = value << 8 | (bytes[at++] & 0xff);
        }
        return value;
    }
}
