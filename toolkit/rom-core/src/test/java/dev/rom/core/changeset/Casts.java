package dev.rom.core.changeset;

import dev.rom.core.internal.type.Types;
import dev.rom.core.schema.Converter;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/** Casts to a Java type in its natural storage. */
final class Casts {
    record Email(String text) {
        Email {
            if (!text.contains("@")) {
                throw new IllegalArgumentException();
            }
        }
    }

    private static final Types TYPES = new Types(
            Map.of(Email.class, Converter.of(Email.class, String.class, Email::new, Email::text)), JsonMapper.shared());

    private Casts() {}

    static Object cast(Class<?> type, Object input) {
        return cast(type, input, Formats.PLAIN);
    }

    /** Returns the value, or else the failure's code after an exclamation mark. */
    static Object cast(Class<?> type, Object input, Formats formats) {
        try {
            return new Caster(formats, JsonMapper.shared()).cast(TYPES.free(type, null), input);
        } catch (CastFailure failure) {
            return "!" + failure.code();
        }
    }

    static Formats in(Locale locale) {
        return new Formats(locale, null, ZoneOffset.UTC);
    }
}
