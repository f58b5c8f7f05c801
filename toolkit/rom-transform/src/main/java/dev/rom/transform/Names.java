package dev.rom.transform;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Spelling of keys: snake case, camel case, and the names near a mistyped one. */
final class Names {

    private Names() {}

    static String snakeCase(String name) {
        StringBuilder result = new StringBuilder(name.length() + 4);
        int[] points = name.codePoints().toArray();
        for (int i = 0; i < points.length; i++) {
            if (startsWord(points, i)) {
                result.append('_');
            }
            result.appendCodePoint(points[i] == '-' || points[i] == ' ' ? '_' : Character.toLowerCase(points[i]));
        }
        return result.toString();
    }

    static String camelCase(String name) {
        StringBuilder result = new StringBuilder(name.length());
        boolean inWord = false;
        boolean capital = false;
        for (int point : snakeCase(name).codePoints().toArray()) {
            if (point == '_' && inWord) {
                capital = true;
            } else {
                result.appendCodePoint(capital ? Character.toUpperCase(point) : point);
                inWord |= point != '_';
                capital = false;
            }
        }
        return capital ? result + "_" : result.toString();
    }

    /** A sentence that suggests the known names near {@code name}, with a space before it; or nothing. */
    static String suggestion(String name, Collection<String> known) {
        String wanted = plain(name);
        String near = known.stream()
                .filter(candidate -> isNear(wanted, plain(candidate)))
                .sorted(Comparator.comparingInt(candidate -> distance(wanted, plain(candidate))))
                .limit(3)
                .collect(Collectors.joining("' or '"));
        return near.isEmpty() ? "" : " Did you mean '" + near + "'?";
    }

    private static boolean startsWord(int[] points, int i) {
        if (i == 0 || !Character.isUpperCase(points[i]) || !Character.isLetterOrDigit(points[i - 1])) {
            return false;
        }
        return !Character.isUpperCase(points[i - 1]) || (i + 1 < points.length && Character.isLowerCase(points[i + 1]));
    }

    private static String plain(String name) {
        return Descriptions.shorten(name, 100).replace("_", "").toLowerCase(Locale.ROOT);
    }

    private static boolean isNear(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        return distance(a, b) <= (shorter < 4 ? 1 : 2) || (shorter >= 4 && (a.contains(b) || b.contains(a)));
    }

    private static int distance(String a, String b) {
        int[] costs = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = costs[0];
            costs[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.min(replace, Math.min(costs[j], costs[j - 1]) + 1);
            }
        }
        return costs[b.length()];
    }
}
