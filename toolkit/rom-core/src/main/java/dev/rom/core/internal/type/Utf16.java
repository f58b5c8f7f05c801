package dev.rom.core.internal.type;

import dev.rom.core.error.ConversionException;

/** UTF-8 has no form for half a surrogate pair, and Java and the drivers would silently write a question mark. */
public final class Utf16 {
    private Utf16() {}

    /** Returns the text, or throws a {@link ConversionException} with a clause for the caller to put in context. */
    public static String wellFormed(String text) {
        int length = text.length();
        for (int i = 0; i < length; i++) {
            if (Character.isSurrogate(text.charAt(i)) && !isPaired(text, i)) {
                throw new ConversionException(
                        "the text has half a surrogate pair at index " + i + ", which UTF-8 cannot hold");
            }
        }
        return text;
    }

    private static boolean isPaired(String text, int at) {
        return Character.isLowSurrogate(text.charAt(at))
                ? at > 0 && Character.isHighSurrogate(text.charAt(at - 1))
                : at + 1 < text.length() && Character.isLowSurrogate(text.charAt(at + 1));
    }
}
