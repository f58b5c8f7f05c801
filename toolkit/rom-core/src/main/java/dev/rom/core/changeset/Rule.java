package dev.rom.core.changeset;

import dev.rom.core.error.ValidationError;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A test of one value, with the code and the message of its failure. Immutable, so keep rules in constants. A rule sees
 * only values that a changeset changes, after casting, and never null.
 *
 * @param <V> the values that it tests
 */
public final class Rule<V> {
    private static final Pattern EMAIL = Pattern.compile("[^@\\s]++@[^@\\s.]++(\\.[^@\\s.]++){1,126}");

    private record Test<V>(Predicate<? super V> passes, String code, String message) {}

    private final List<Test<V>> tests;

    private Rule(List<Test<V>> tests) {
        this.tests = tests;
    }

    /** Returns a rule of your own. The message is a clause that follows the field's label, such as "is reserved". */
    public static <V> Rule<V> of(String code, String message, Predicate<? super V> passes) {
        return new Rule<>(List.of(new Test<>(passes, code, message)));
    }

    /** Requires so many characters at least ({@code too_short}) and at most ({@code too_long}). An emoji is one. */
    public static Rule<CharSequence> length(int min, int max) {
        return minLength(min).and(maxLength(max));
    }

    /** Requires so many characters at least ({@code too_short}). */
    public static Rule<CharSequence> minLength(int min) {
        return of("too_short", "must have at least " + characters(min), text -> lengthOf(text) >= min);
    }

    /** Allows so many characters at most ({@code too_long}). */
    public static Rule<CharSequence> maxLength(int max) {
        return of("too_long", "must have at most " + characters(max), text -> lengthOf(text) <= max);
    }

    /** Requires a value from one ({@code too_small}) to another ({@code too_large}), both included. */
    public static <V extends Comparable<? super V>> Rule<V> range(V min, V max) {
        return atLeast(min).and(atMost(max));
    }

    /** Requires this value or a greater one ({@code too_small}). */
    public static <V extends Comparable<? super V>> Rule<V> atLeast(V min) {
        return of("too_small", "must be at least " + min, value -> value.compareTo(min) >= 0);
    }

    /** Requires this value or a lesser one ({@code too_large}). */
    public static <V extends Comparable<? super V>> Rule<V> atMost(V max) {
        return of("too_large", "must be at most " + max, value -> value.compareTo(max) <= 0);
    }

    /** Requires the whole text to match a regular expression ({@code format}). */
    public static Rule<CharSequence> format(String regex) {
        return format(Pattern.compile(regex));
    }

    /** Requires the whole text to match a pattern ({@code format}). */
    public static Rule<CharSequence> format(Pattern pattern) {
        return of(
                "format", "has the wrong format", text -> pattern.matcher(text).matches());
    }

    /** Requires the rough shape of an email address ({@code format}): one {@code @}, no space, a dot in the domain. */
    public static Rule<CharSequence> email() {
        return format(EMAIL).message("is not an email address");
    }

    /** Requires one of these values ({@code inclusion}). */
    public static <V> Rule<V> oneOf(Collection<? extends V> choices) {
        List<V> allowed = List.copyOf(choices);
        return of("inclusion", among(allowed), value -> allowed.stream()
                .anyMatch(choice -> choice instanceof BigDecimal decimal && value instanceof BigDecimal other
                        ? decimal.compareTo(other) == 0
                        : choice.equals(value)));
    }

    /** Returns the rule with another message. */
    public Rule<V> message(String message) {
        return new Rule<>(tests.stream()
                .map(test -> new Test<V>(test.passes, test.code, message))
                .toList());
    }

    void test(String field, V value, Errors errors) {
        for (Test<V> test : tests) {
            if (!test.passes.test(value)) {
                errors.add(new ValidationError(field, test.code, test.message));
            }
        }
    }

    static String among(Collection<?> choices) {
        return choices.stream().map(String::valueOf).collect(Collectors.joining(", ", "must be one of ", ""));
    }

    private Rule<V> and(Rule<V> other) {
        return new Rule<>(Stream.concat(tests.stream(), other.tests.stream()).toList());
    }

    private static int lengthOf(CharSequence text) {
        return Character.codePointCount(text, 0, text.length());
    }

    private static String characters(int count) {
        return count + (count == 1 ? " character" : " characters");
    }
}
