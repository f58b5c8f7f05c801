package dev.rom.core.internal.naming;

import java.util.Collection;
import java.util.Comparator;

/** Words the helpful end of a message about an unknown name. */
public final class Suggestions {
    private static final int LONGEST = 100;

    private Suggestions() {}

    /** Returns, for example, {@code " Did you mean 'name'? Attributes: id, name."}. */
    public static String among(String unknown, String label, Collection<String> known) {
        return didYouMean(unknown, known) + list(label, known);
    }

    /** Returns, for example, {@code " Attributes: id, name."}. */
    public static String list(String label, Collection<String> known) {
        return " " + label + ": " + (known.isEmpty() ? "none" : String.join(", ", known)) + ".";
    }

    /** Returns, for example, {@code " Did you mean 'name'?"}, or nothing if no known name is near. */
    public static String didYouMean(String unknown, Collection<String> known) {
        if (unknown.length() > LONGEST) {
            return "";
        }
        String wanted = Names.squash(unknown);
        return known.stream()
                .min(Comparator.comparingInt(name -> distance(wanted, Names.squash(name))))
                .filter(name -> distance(wanted, Names.squash(name)) <= Math.max(1, wanted.length() / 3))
                .map(name -> " Did you mean '" + name + "'?")
                .orElse("");
    }

    /** Quotes a name that an end user may have sent, so that it can neither flood nor forge a log line. */
    public static String quote(String name) {
        String shown = name.length() > LONGEST ? name.substring(0, LONGEST) + "..." : name;
        return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
