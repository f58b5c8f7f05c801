package dev.rom.sql.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tells a statement's {@link Effect} from its keywords and their depth in parentheses. */
final class EffectReader {

    private static final Set<String> QUERIES = Set.of("select", "values", "table");
    private static final Set<String> CHANGES = Set.of("insert", "update", "delete", "merge", "replace");
    private static final Set<String> REPORTS = Set.of("show", "describe", "desc", "explain");

    /** The words before a parenthesis that may hold a write: a common table expression, or H2's FINAL TABLE. */
    private static final Set<String> HOLDERS = Set.of("as", "materialized", "table");

    /** Keywords in lower case and symbols. Anything that cannot be a keyword is an empty string. */
    private final List<String> words = new ArrayList<>();

    private final List<Integer> depths = new ArrayList<>();

    EffectReader(String sql, List<Token> tokens) {
        int depth = 0;
        for (Token token : tokens) {
            if (token.kind() != Token.Kind.HINT) {
                String before = word(words.size() - 1);
                boolean keyword = token.kind() == Token.Kind.WORD && !before.equals(".") && !before.equals("@");
                words.add(
                        keyword || token.kind() == Token.Kind.SYMBOL
                                ? sql.substring(token.start(), token.end()).toLowerCase(Locale.ROOT)
                                : "");
                depth -= token.is(')', sql) ? 1 : 0;
                depths.add(depth);
                depth += token.is('(', sql) ? 1 : 0;
            }
        }
    }

    Effect read() {
        int first = 0;
        while (word(first).equals("(")) {
            first++;
        }
        if (REPORTS.contains(word(first))) {
            boolean runs = words.contains("analyze") || words.contains("analyse");
            return runs && any(this::startsChange) ? Effect.WRITE_RETURNING : Effect.READ;
        }
        int verb = word(first).equals("with") ? verbAfterWith(first) : first;
        if (!QUERIES.contains(word(verb))) {
            return CHANGES.contains(word(verb)) && hasClause("returning", verb) ? Effect.WRITE_RETURNING : Effect.WRITE;
        }
        if (hasClause("into", verb)) {
            return Effect.WRITE;
        }
        if (any(this::startsInnerChange)) {
            return Effect.WRITE_RETURNING;
        }
        return any(this::startsLock) ? Effect.LOCKING_READ : Effect.READ;
    }

    private int verbAfterWith(int with) {
        for (int i = with + 1; i < words.size(); i++) {
            boolean named = Set.of("with", "recursive", ",").contains(word(i - 1));
            if (depths.get(i).equals(depths.get(with)) && !named) {
                if (QUERIES.contains(word(i)) || CHANGES.contains(word(i))) {
                    return i;
                }
                if (word(i).equals("(") && word(i - 1).equals(")") && QUERIES.contains(word(i + 1))) {
                    return i + 1;
                }
            }
        }
        return words.size();
    }

    /** INSERT and REPLACE are string functions too, and UPDATE ends a locking clause. */
    private boolean startsChange(int i) {
        return CHANGES.contains(word(i))
                && !word(i + 1).equals("(")
                && !startsLock(i - 1)
                && !word(i - 1).equals("key");
    }

    private boolean startsInnerChange(int i) {
        boolean opensHolder = word(i - 1).equals("(") && HOLDERS.contains(word(i - 2));
        boolean followsInnerWith = word(i - 1).equals(")") && depths.get(i) > 0;
        return startsChange(i) && (opensHolder || followsInnerWith);
    }

    private boolean startsLock(int i) {
        String next = word(i + 1);
        if (word(i).equals("lock")) {
            return next.equals("in") && word(i + 2).equals("share");
        }
        return word(i).equals("for")
                && (next.equals("update")
                        || next.equals("share")
                        || (next.equals("no") && word(i + 2).equals("key"))
                        || (next.equals("key") && word(i + 2).equals("share")));
    }

    private boolean hasClause(String keyword, int verb) {
        return any(i -> i > verb
                && word(i).equals(keyword)
                && depths.get(i) <= depths.get(verb)
                && !word(i - 1).equals("as")
                && !word(i + 1).equals("="));
    }

    private boolean any(IntPredicate test) {
        return IntStream.range(0, words.size()).anyMatch(test);
    }

    private String word(int i) {
        return i >= 0 && i < words.size() ? words.get(i) : "";
    }
}
