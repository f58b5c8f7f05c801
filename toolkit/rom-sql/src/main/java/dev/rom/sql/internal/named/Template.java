package dev.rom.sql.internal.named;

import dev.rom.sql.internal.file.Segment;
import dev.rom.sql.internal.file.SqlStatement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A statement as core takes it.
 *
 * @param text one part more than there are names
 * @param names the parameter that stands after each part
 */
record Template(List<String> text, List<String> names) {
    private static final Pattern NULL_TEST = Pattern.compile("(?i)\\s*IS\\s+(NOT\\s+)?NULL\\b");

    static Template of(SqlStatement statement) {
        List<String> text = new ArrayList<>();
        List<String> names = new ArrayList<>();
        StringBuilder part = new StringBuilder();
        for (Segment segment : statement.segments()) {
            if (segment instanceof Segment.Parameter parameter) {
                text.add(part.toString());
                names.add(parameter.name());
                part.setLength(0);
            } else {
                part.append(segment instanceof Segment.Text plain ? plain.sql() : "?");
            }
        }
        text.add(part.toString());
        return new Template(List.copyOf(text), List.copyOf(names));
    }

    /** Returns a value for each place. In {@code :ids IS NULL} a list does not expand: it only is not null. */
    List<@Nullable Object> values(Map<String, @Nullable Object> byName) {
        List<@Nullable Object> values = new ArrayList<>(names.size());
        for (int i = 0; i < names.size(); i++) {
            Object value = byName.get(names.get(i));
            values.add(value instanceof List<?> && testsForNull(i) ? Boolean.TRUE : value);
        }
        return values;
    }

    boolean testsForNull(int place) {
        return NULL_TEST.matcher(text.get(place + 1)).lookingAt();
    }

    Template around(String before, String after) {
        List<String> parts = new ArrayList<>(text);
        parts.set(0, before + parts.get(0));
        parts.set(parts.size() - 1, parts.get(parts.size() - 1) + after);
        return new Template(parts, names);
    }
}
