package dev.rom.sample.transfer;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.ByteOrderMark;
import org.jspecify.annotations.Nullable;

/** Decodes a file. Unicode can be recognised; a legacy code page cannot, so it has to be named. */
final class Text {
    /** UTF-32LE comes before UTF-16LE, whose mark begins its own. */
    private static final List<ByteOrderMark> MARKS = List.of(
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE);

    private static final String LEGACY_ADVICE =
            " If it is in a legacy code page, name that, as in charset=windows-1252, or save the file as UTF-8.";

    private Text() {}

    static String decode(byte[] bytes, @Nullable String legacyCharset) {
        if (startsWith(bytes, new byte[] {'P', 'K', 3, 4})
                || startsWith(bytes, new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0})) {
            throw new UnreadableFileException("The file is a workbook or an archive. Save it as CSV.");
        }
        for (ByteOrderMark mark : MARKS) {
            if (startsWith(bytes, mark.getBytes())) {
                return strictly(
                        Arrays.copyOfRange(bytes, mark.length(), bytes.length),
                        Charset.forName(mark.getCharsetName()),
                        "");
            }
        }
        // In UTF-16, each letter of an English heading is half zero.
        if (bytes.length >= 4 && bytes[0] == 0 && bytes[2] == 0) {
            return strictly(bytes, StandardCharsets.UTF_16BE, "");
        }
        if (bytes.length >= 4 && bytes[1] == 0 && bytes[3] == 0) {
            return strictly(bytes, StandardCharsets.UTF_16LE, "");
        }
        if (legacyCharset == null || legacyCharset.isBlank()) {
            return strictly(bytes, StandardCharsets.UTF_8, LEGACY_ADVICE);
        }
        Charset legacy = charset(legacyCharset);
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return strictly(bytes, legacy, LEGACY_ADVICE);
        }
    }

    /** Strips no-break and zero-width spaces too, which come along with pasted text. */
    static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
    }

    private static String strictly(byte[] bytes, Charset charset, String advice) {
        CharsetDecoder decoder = charset.newDecoder();
        CharBuffer text = CharBuffer.allocate((int) Math.ceil(bytes.length * (double) decoder.maxCharsPerByte()));
        if (decoder.decode(ByteBuffer.wrap(bytes), text, true).isError()) {
            long line = (text.flip() + "?").lines().count();
            throw new UnreadableFileException("Line " + line + " is not valid " + charset.name() + "." + advice);
        }
        return text.flip().toString();
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name.strip());
        } catch (IllegalArgumentException unknown) {
            throw new UnreadableFileException(
                    "The charset is not known. Examples: windows-1252, windows-1251, Shift_JIS.");
        }
    }

    private static boolean startsWith(byte[] bytes, byte[] start) {
        return bytes.length >= start.length && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
    }
}
