package dev.rom.redis.internal;

import dev.rom.core.error.UsageException;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Writes a script's request as MessagePack, which Redis decodes in C. As separate arguments a large write would pass
 * Redis's limit on their number.
 */
final class Packer {
    /** Redis closes the connection at a longer argument. */
    private static final int MOST_BYTES = 512 * 1024 * 1024;

    private ByteBuffer buffer = ByteBuffer.wrap(new byte[256]);

    Packer array(int size) {
        if (size < 16) {
            room(1).put((byte) (0x90 | size));
        } else {
            room(5).put((byte) 0xdd).putInt(size);
        }
        return this;
    }

    Packer flag(boolean value) {
        room(1).put((byte) (value ? 0xc3 : 0xc2));
        return this;
    }

    Packer number(long value) {
        room(9).put((byte) 0xcb).putDouble((double) value);
        return this;
    }

    /** Writes a string that has one character for each byte. */
    Packer octets(String value) {
        return bytes(Octets.bytes(value));
    }

    Packer octets(List<String> values) {
        array(values.size());
        values.forEach(this::octets);
        return this;
    }

    Packer bytes(byte[] value) {
        if (value.length < 32) {
            room(1 + value.length).put((byte) (0xa0 | value.length)).put(value);
        } else {
            room(5 + value.length).put((byte) 0xdb).putInt(value.length).put(value);
        }
        return this;
    }

    byte[] done() {
        byte[] packed = new byte[buffer.position()];
        buffer.get(0, packed);
        return packed;
    }

    private ByteBuffer room(int more) {
        if (buffer.remaining() < more) {
            long needed = (long) buffer.position() + more;
            if (needed > MOST_BYTES) {
                throw new UsageException(
                        "One request to Redis holds at most 512 MB, and this one has more. Write fewer rows at once.");
            }
            buffer = ByteBuffer.allocate((int) Math.min(MOST_BYTES, 2 * needed)).put(buffer.flip());
        }
        return buffer;
    }
}
