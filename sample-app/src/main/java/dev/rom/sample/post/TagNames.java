package dev.rom.sample.post;

import dev.rom.core.changeset.Rule;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a post's tags from a list of names, or from one text with commas as a form sends it. */
final class TagNames {
    private static final int MAX_TAGS = 10;
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{M}\\p{N} .+#-]{1,30}");

    static final Rule<Object> RULE = Rule.of(
            "format",
            "must be at most " + MAX_TAGS + " names, each of up to 30 letters, digits, spaces and . + # -",
            TagNames::areValid);

    private TagNames() {}

    static List<Tag> parse(@Nullable Object input) {
        return items(input)
                .flatMap(item -> Arrays.stream(item.toString().split(",")))
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .filter(name -> !name.isEmpty())
                .distinct()
                // Two posts that create the same tags must do so in one order, or they could deadlock.
                .sorted()
                .map(Tag::new)
                .toList();
    }

    private static boolean areValid(Object input) {
        if (!items(input).allMatch(String.class::isInstance)) {
            return false;
        }
        List<Tag> tags = parse(input);
        return tags.size() <= MAX_TAGS && tags.stream().map(Tag::name).allMatch(NAME.asMatchPredicate());
    }

    private static Stream<?> items(@Nullable Object input) {
        return input instanceof Collection<?> list ? list.stream() : Stream.ofNullable(input);
    }
}
