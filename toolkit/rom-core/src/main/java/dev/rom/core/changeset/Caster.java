package dev.rom.core.changeset;

import dev.rom.core.error.ConversionException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.internal.type.Generics;
import dev.rom.core.internal.type.MappedType;
import dev.rom.core.schema.JsonText;
import dev.rom.core.schema.StoredType;
import dev.rom.core.schema.ValueType;
import java.time.Year;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Makes form and JSON input the value of an attribute's type, or fails with a {@link CastFailure}. It loses nothing. */
record Caster(Formats formats, JsonMapper json) {
    private static final Set<String> YES = Set.of("true", "t", "yes", "y", "on", "1");
    private static final Set<String> NO = Set.of("false", "f", "no", "n", "off", "0");

    /** Returns a Java value that the type can store. */
    @Nullable
    Object cast(ValueType type, @Nullable Object given) {
        Class<?> java = type.javaType();
        StoredType stored = type.stored();
        try {
            Object value;
            if (given == null) {
                return null;
            } else if (isScalar(java)) {
                value = scalar(java, stored.labels(), given);
            } else if (stored.elementType().isPresent() && java.isAssignableFrom(List.class)) {
                value = list(type, stored.elementType().get(), given);
            } else if (java == Object.class) {
                value = given;
            } else if (type instanceof MappedType mapped && mapped.converted() && isScalar(stored.javaType())) {
                value = java.isInstance(given) ? given : converted(type, given);
            } else {
                value = document(type, given);
            }
            type.toStored(value);
            return value;
        } catch (ConversionException unfit) {
            // A column may be narrower than its attribute.
            throw Conversions.isNumber(java) && unfit.getCause() == null
                    ? CastFailure.overflow()
                    : CastFailure.invalid("is not valid");
        }
    }

    /** Returns a value of a basic type or an enum. */
    @Nullable
    Object scalar(Class<?> type, List<String> labels, @Nullable Object given) {
        Object value = single(given);
        if (value instanceof CharSequence chars) {
            return text(type, labels, chars.toString());
        } else if (value instanceof Number number && Conversions.isNumber(type)) {
            return Numerals.fit(number, type);
        } else if (value == null || type.isInstance(value)) {
            return value;
        } else if (Times.handles(type)) {
            return Times.fit(value, type, formats.zone());
        } else if (value instanceof Enum<?> constant) {
            return text(type, labels, constant.name());
        } else if (value instanceof Number || value instanceof Boolean) {
            return text(type, labels, value.toString());
        }
        try {
            return Conversions.convert(value, type);
        } catch (ConversionException unfit) {
            throw CastFailure.invalid("is not " + noun(type));
        }
    }

    static boolean isScalar(Class<?> type) {
        return type.isEnum() || (Conversions.isBasic(type) && type != JsonText.class);
    }

    /** Also drops the no-break spaces and the byte-order mark that come along with pasted text. */
    static String stripped(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (from < to && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
    }

    private @Nullable Object text(Class<?> type, List<String> labels, String given) {
        if (type == String.class && labels.isEmpty()) {
            if (given.codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)) {
                throw CastFailure.invalid("contains a character that cannot be stored");
            }
            return given;
        }
        String text = stripped(given);
        if (text.isEmpty()) {
            return null;
        } else if (Conversions.isNumber(type)) {
            return Numerals.parse(text, type, formats.locale());
        } else if (Times.handles(type)) {
            return Times.parse(text, type, formats);
        } else if (type.isEnum()) {
            return choice(List.of(type.getEnumConstants()), constant -> ((Enum<?>) constant).name(), text);
        } else if (type == String.class) {
            return choice(labels, Function.identity(), text);
        }
        String word = text.toLowerCase(Locale.ROOT);
        if (type == Boolean.class && (YES.contains(word) || NO.contains(word))) {
            return YES.contains(word);
        }
        try {
            return type == byte[].class
                    ? Base64.getDecoder().decode(text)
                    : Conversions.convert(type == Year.class ? Numerals.parse(text, Integer.class, null) : text, type);
        } catch (ConversionException | IllegalArgumentException malformed) {
            throw CastFailure.invalid("is not " + noun(type));
        }
    }

    private static <C> C choice(List<C> choices, Function<C, String> nameOf, String text) {
        List<C> exact =
                choices.stream().filter(one -> nameOf.apply(one).equals(text)).toList();
        List<C> found = !exact.isEmpty()
                ? exact
                : choices.stream()
                        .filter(one -> Names.squash(nameOf.apply(one)).equals(Names.squash(text)))
                        .toList();
        if (found.size() > 1) {
            throw CastFailure.ambiguous(
                    "it may be " + found.stream().map(nameOf).collect(Collectors.joining(" or ")));
        }
        return found.stream()
                .findFirst()
                .orElseThrow(
                        () -> CastFailure.notAmong(choices.stream().map(nameOf).toList()));
    }

    private @Nullable Object list(ValueType type, StoredType element, Object given) {
        Object plain = plain(given);
        if (plain == null || (plain instanceof String text && stripped(text).isEmpty())) {
            return null;
        }
        Class<?> declared = Generics.raw(Generics.argument(type.genericType()));
        Class<?> each = declared == Object.class ? element.javaType() : declared;
        List<@Nullable Object> values = new ArrayList<>();
        for (Object value : plain instanceof Collection<?> many ? many : List.of(plain)) {
            values.add(isScalar(each) ? scalar(each, element.labels(), value) : value);
        }
        return type.fromStored(type.toStored(values));
    }

    private @Nullable Object converted(ValueType type, Object given) {
        Object value = scalar(type.stored().javaType(), type.stored().labels(), given);
        return value instanceof String text && stripped(text).isEmpty() ? null : type.fromStored(type.toStored(value));
    }

    /** Text is the document's own text, as a form sends it. */
    private @Nullable Object document(ValueType type, Object given) {
        Object value = given instanceof Object[] sent && sent.length == 1 ? sent[0] : given;
        if ((value instanceof JsonNode node && node.isNull())
                || (value instanceof String text && stripped(text).isEmpty())) {
            return null;
        }
        if (type.javaType().isInstance(value) && !(value instanceof Map<?, ?> || value instanceof Collection<?>)) {
            return value;
        }
        Object sent = type.toStored(value instanceof String text ? new JsonText(text) : value);
        Object read = type.fromStored(sent);
        if (type.toStored(read) instanceof JsonText kept
                && sent instanceof JsonText typed
                && losesNumber(tree(typed), tree(kept))) {
            throw CastFailure.inexact("holds a number that its type cannot keep exactly");
        }
        return read;
    }

    /** Jackson cuts 1.5 to fit an {@code int} without a word. */
    private static boolean losesNumber(JsonNode sent, JsonNode kept) {
        if (sent.isNumber() && kept.isIntegralNumber()) {
            return !sent.canConvertToExactIntegral();
        } else if (sent.isArray()) {
            return IntStream.range(0, sent.size()).anyMatch(i -> losesNumber(sent.path(i), kept.path(i)));
        }
        return sent.properties().stream().anyMatch(entry -> losesNumber(entry.getValue(), kept.path(entry.getKey())));
    }

    private JsonNode tree(JsonText document) {
        return json.readTree(document.text());
    }

    /** A request's parameters are lists, mostly of one. */
    private static @Nullable Object single(@Nullable Object given) {
        Object value = plain(given);
        if (!(value instanceof Collection<?> many)) {
            return value;
        }
        if (many.size() > 1) {
            throw CastFailure.ambiguous("it has several values");
        }
        return many.isEmpty() ? null : plain(many.iterator().next());
    }

    private static @Nullable Object plain(@Nullable Object value) {
        if (!(value instanceof JsonNode node)) {
            return value instanceof Object[] array ? Arrays.asList(array) : value;
        } else if (node.isNull() || node.isMissingNode()) {
            return null;
        } else if (node.isArray()) {
            return node.values();
        } else if (node.isNumber()) {
            return node.numberValue();
        }
        return node.isValueNode() ? node.asString() : node;
    }

    private static String noun(Class<?> type) {
        if (type == Boolean.class) {
            return "yes or no";
        } else if (type == byte[].class) {
            return "Base64";
        } else if (Conversions.isNumber(type)) {
            return "a number";
        }
        return type == String.class ? "text" : "a valid " + type.getSimpleName();
    }
}
