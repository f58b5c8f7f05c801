package dev.rom.sample.transfer;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Knows which field of a user a column heading or a JSON key stands for, whatever its case and punctuation. */
final class Headings {
    private static final Pattern DECORATION = Pattern.compile("[\\p{Z}\\p{Cf}\\s_*:.-]");
    private static final Map<String, String> FIELDS = Map.of(
            "name",
            "name",
            "fullname",
            "name",
            "email",
            "email",
            "emailaddress",
            "email",
            "age",
            "age",
            "active",
            "active",
            "isactive",
            "active");

    private Headings() {}

    static @Nullable String field(String heading) {
        return FIELDS.get(DECORATION.matcher(heading).replaceAll("").toLowerCase(Locale.ROOT));
    }
}
