package dev.rom.sql.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.springframework.core.io.Resource;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Turns the bytes of a SQL file into text with {@code \n} line ends, however an editor saved it. */
public final class SqlFileDecoder {

    /** 4 MiB. */
    public static final int DEFAULT_MAX_BYTES = 4 << 20;

    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char DOS_END_OF_FILE = 0x1A;

    /** UTF-32 comes first, since its little-endian mark begins with UTF-16's. */
    private static final List<Charset> UNICODE = List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE,
            StandardCharsets.UTF_8);

    private final Charset charset;
    private final int maxBytes;

    /**
     * Makes a decoder.
     *
     * @param charset for files that do not show their encoding. A byte-order mark, the zero bytes of UTF-16 and UTF-32,
     *     and (against a single-byte code page) valid UTF-8 all win over it, so one folder may hold both kinds.
     * @param maxBytes the largest file to read
     */
    public SqlFileDecoder(Charset charset, int maxBytes) {
        if (maxBytes < 1 || maxBytes > 1 << 30) {
            throw new InvalidDataAccessApiUsageException(
                    "The size limit for SQL files must be from 1 byte to 1 GiB, but is " + maxBytes + " bytes.");
        }
        this.charset = charset;
        this.maxBytes = maxBytes;
    }

    /** For Unicode files up to the default size. */
    public SqlFileDecoder() {
        this(StandardCharsets.UTF_8, DEFAULT_MAX_BYTES);
    }

    /**
     * Reads a file, and no more of it than the limit.
     *
     * @param source the file's name in messages
     * @throws InvalidDataAccessApiUsageException if it is unreadable, too large, or not text in its encoding
     */
    public String read(Resource file, String source) {
        byte[] bytes;
        try (InputStream input = file.getInputStream()) {
            bytes = input.readNBytes(maxBytes + 1);
        } catch (IOException e) {
            throw new InvalidDataAccessApiUsageException("Cannot read SQL file " + source + ": " + e.getMessage(), e);
        }
        if (bytes.length > maxBytes) {
            throw new InvalidDataAccessApiUsageException("SQL file " + source + " is larger than the limit of "
                    + maxBytes + " bytes. Split it, or raise the size limit for SQL files.");
        }
        Origin origin = new Origin(source, 1);
        String text = normalise(decode(bytes, detect(bytes), origin));
        int zero = text.indexOf('\0');
        if (zero >= 0) {
            throw origin.advance(text, zero)
                    .refuse("there is a NUL character, so the file is binary or mixes encodings. Save it as UTF-8.");
        }
        return text;
    }

    /** Unifies line ends, and drops the marks that joined files and DOS editors leave. */
    static String normalise(String text) {
        String lines =
                ("\n" + text.replace("\r\n", "\n").replace('\r', '\n')).replaceAll("\n" + BYTE_ORDER_MARK + "++", "\n");
        return lines.substring(1, lines.length() - (lines.charAt(lines.length() - 1) == DOS_END_OF_FILE ? 1 : 0));
    }

    private Charset detect(byte[] bytes) {
        for (Charset candidate : UNICODE) {
            byte[] mark = String.valueOf(BYTE_ORDER_MARK).getBytes(candidate);
            if (bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
                return candidate;
            }
        }
        // SQL opens with a keyword, a comment or white space, so the zeros around that ASCII character give the width.
        for (Charset candidate : UNICODE.subList(0, 4)) {
            int width = " ".getBytes(candidate).length;
            if (bytes.length >= width && isAscii(new String(bytes, 0, width, candidate))) {
                return candidate;
            }
        }
        boolean singleByte = charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1;
        return singleByte && isUtf8(bytes) ? StandardCharsets.UTF_8 : charset;
    }

    private static boolean isAscii(String character) {
        return character.charAt(0) > 0 && character.charAt(0) < 0x80;
    }

    private static boolean isUtf8(byte[] bytes) {
        return !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), true)
                .isError();
    }

    private static String decode(byte[] bytes, Charset charset, Origin origin) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer input = ByteBuffer.wrap(bytes);
        CharBuffer output = CharBuffer.allocate((int) Math.ceil(bytes.length * (double) decoder.maxCharsPerByte()));
        if (decoder.decode(input, output, true).isError()) {
            String before = normalise(output.flip().toString());
            String cause = charset.equals(StandardCharsets.UTF_8)
                    ? "The file is probably in a legacy code page such as windows-1252."
                    : "The file is cut short, or in another encoding.";
            throw origin.advance(before, before.length())
                    .refuse(String.format(Locale.ROOT, "byte 0x%02X", input.get() & 0xFF) + " in column "
                            + (before.length() - before.lastIndexOf('\n')) + " is not valid " + charset + ". " + cause
                            + " Save it as UTF-8, or set the charset for SQL files.");
        }
        decoder.flush(output);
        return output.flip().toString();
    }
}
