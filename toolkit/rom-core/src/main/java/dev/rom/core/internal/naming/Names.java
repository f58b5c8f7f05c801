package dev.rom.core.internal.naming;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Spellings of names. Nothing here depends on the default locale. */
public final class Names {
    private Names() {}

    /** Returns {@code artist_id} for {@code ArtistId}, {@code ARTIST_ID}, {@code artistID} and {@code Artist Id}. */
    public static String snakeCase(String name) {
        StringBuilder out = new StringBuilder(name.length() + 4);
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (Character.isUpperCase(c) && startsWord(name, i)) {
                out.append('_');
            }
            out.append(c == ' ' || c == '-' ? '_' : Character.toLowerCase(c));
        }
        return out.toString();
    }

    private static boolean startsWord(String name, int i) {
        if (i == 0) {
            return false;
        }
        char before = name.charAt(i - 1);
        boolean lowerFollows = i + 1 < name.length() && Character.isLowerCase(name.charAt(i + 1));
        return Character.isLowerCase(before) || (Character.isLetterOrDigit(before) && lowerFollows);
    }

    /** Returns what all spellings of a name share: it ignores case and word breaks. */
    public static String squash(String name) {
        return snakeCase(name).replace("_", "");
    }

    /** Finds the item of exactly this name, or else the only one that is another spelling of it. */
    public static <T> Optional<T> find(Collection<T> items, Function<? super T, String> nameOf, String name) {
        List<UnaryOperator<String>> spellings = List.of(UnaryOperator.identity(), Names::snakeCase, Names::squash);
        for (UnaryOperator<String> spelling : spellings) {
            String wanted = spelling.apply(name);
            List<T> matches = items.stream()
                    .filter(item -> spelling.apply(nameOf.apply(item)).equals(wanted))
                    .toList();
            if (matches.size() == 1) {
                return Optional.of(matches.get(0));
            }
        }
        return Optional.empty();
    }

    /** Returns the singulars that an English plural may have, and last the word itself. */
    public static List<String> singulars(String plural) {
        String[][] endings = {
            {"ies", "y"},
            {"s", ""},
            {"es", ""},
            {"ves", "f"},
            {"ves", "fe"},
            {"people", "person"},
            {"children", "child"},
            {"men", "man"}
        };
        List<String> words = new ArrayList<>();
        for (String[] ending : endings) {
            if (plural.endsWith(ending[0])) {
                words.add(plural.substring(0, plural.length() - ending[0].length()) + ending[1]);
            }
        }
        words.add(plural);
        return words;
    }

    /** Tells whether a name has only ASCII letters, digits and underscores, and begins with no digit. */
    public static boolean isIdentifier(String name) {
        return name.matches("[A-Za-z_][A-Za-z0-9_]*");
    }
}
