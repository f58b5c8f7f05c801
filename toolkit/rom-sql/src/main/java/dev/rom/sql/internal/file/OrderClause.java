package dev.rom.sql.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code ORDER BY} of a whole query. Databases need not keep the order of a subquery, so its keys are made columns
 * for the statement around it to sort by.
 */
public final class OrderClause {
    private static final Set<String> AFTER_ORDER = Set.of("limit", "offset", "fetch", "for", "lock");
    private static final Set<String> SET_OPERATORS = Set.of("union", "intersect", "except", "minus");

    /**
     * One key.
     *
     * @param sql its expression
     * @param position the place in the select list, from 1, that it names by number or repeats, or 0
     * @param name the name that it consists of, without quotes, or empty
     * @param nullsFirst null where the query leaves that to the database
     */
    public record Key(
            String sql,
            int position,
            String name,
            boolean descending,
            @Nullable Boolean nullsFirst) {}

    private final String sql;
    private final List<Token> tokens = new ArrayList<>();

    /** Keywords and symbols outside all parentheses, in lower case. Other tokens are empty strings. */
    private final List<String> words = new ArrayList<>();

    private final int select;
    private final int from;
    private final int order;
    private final int end;

    public OrderClause(SqlStatement statement, SqlSyntax syntax) {
        this.sql = statement.sql();
        int depth = 0;
        SqlLexer lexer = new SqlLexer(sql, syntax, statement.origin());
        while (lexer.hasNext()) {
            Token token = lexer.next();
            if (!token.isBlank() && token.kind() != Token.Kind.HINT) {
                depth += token.is('(', sql) || token.is('[', sql) ? 1 : 0;
                boolean qualified =
                        !tokens.isEmpty() && tokens.get(tokens.size() - 1).is('.', sql);
                boolean plain = token.kind() == Token.Kind.SYMBOL || (token.kind() == Token.Kind.WORD && !qualified);
                words.add(depth == 0 && plain ? text(token).toLowerCase(Locale.ROOT) : "");
                tokens.add(token);
                depth -= token.is(')', sql) || token.is(']', sql) ? 1 : 0;
            }
        }
        this.select = find(0, i -> word(i).equals("select"));
        this.order = find(0, i -> word(i).equals("order") && word(i + 1).equals("by"));
        this.from = find(
                select,
                i -> i == order || (word(i).equals("from") && !word(i - 1).equals("distinct")));
        this.end = find(
                order + 3, i -> AFTER_ORDER.contains(word(i)) && !word(i - 1).equals(","));
    }

    /** Returns the keys; none if the query states no order. */
    public List<Key> keys() {
        List<Key> keys = new ArrayList<>();
        for (int start = order + 2; start < end; ) {
            int stop = find(start, i -> i == end || word(i).equals(","));
            keys.add(key(start, stop));
            start = stop + 1;
        }
        return keys;
    }

    /** Returns the query without its order, unless that decides which rows it has. */
    public String unordered() {
        boolean decides =
                end < tokens.size() || isDistinct() || word(select + 1).equals("top");
        return order == tokens.size() || decides
                ? sql
                : sql.substring(0, tokens.get(order - 1).end());
    }

    /** Returns {@link #unordered()} with more entries in its select list, unless they could change its rows. */
    public Optional<String> selecting(String entries) {
        boolean merges = isDistinct() && !word(select + 2).equals("on");
        if (select >= order || merges || isCompound()) {
            return Optional.empty();
        }
        int at = tokens.get(from - 1).end();
        return Optional.of(sql.substring(0, at) + ", " + entries + unordered().substring(at));
    }

    private Key key(int start, int stop) {
        int last = stop;
        Boolean nullsFirst = null;
        if (last - start > 2 && word(last - 2).equals("nulls")) {
            nullsFirst = word(last - 1).equals("first");
            last -= 2;
        }
        boolean descending = last - start > 1 && word(last - 1).equals("desc");
        last -= descending || (last - start > 1 && word(last - 1).equals("asc")) ? 1 : 0;
        String text = last > start
                ? sql.substring(tokens.get(start).start(), tokens.get(last - 1).end())
                : "";
        if (text.matches("[0-9]{1,4}")) {
            return new Key(text, Integer.parseInt(text), "", descending, nullsFirst);
        }
        Token.Kind kind = last - start == 1 ? tokens.get(start).kind() : Token.Kind.SYMBOL;
        String name =
                kind == Token.Kind.WORD ? text : kind == Token.Kind.QUOTED ? text.substring(1, text.length() - 1) : "";
        return new Key(text, repeated(start, last), name, descending, nullsFirst);
    }

    /** Returns the place of the entry that is these tokens, with or without an alias. A star hides those after it. */
    private int repeated(int start, int stop) {
        int position = 1;
        int entry = select + (isDistinct() ? 2 : 1);
        for (; entry < from && !isCompound(); position++) {
            int next = find(entry, i -> i == from || word(i).equals(","));
            int after = entry + stop - start;
            int first = entry;
            boolean whole = after == next || (after + 2 == next && word(after).equals("as"));
            if (word(next - 1).equals("*")) {
                return 0;
            } else if (whole && IntStream.range(0, stop - start).allMatch(i -> same(first + i, start + i))) {
                return position;
            }
            entry = next + 1;
        }
        return 0;
    }

    private boolean same(int one, int other) {
        Token token = tokens.get(one);
        return token.kind() == Token.Kind.WORD
                ? text(token).equalsIgnoreCase(text(tokens.get(other)))
                : text(token).equals(text(tokens.get(other)));
    }

    private boolean isDistinct() {
        return word(select + 1).startsWith("distinct");
    }

    private boolean isCompound() {
        return words.stream().anyMatch(SET_OPERATORS::contains);
    }

    private int find(int start, java.util.function.IntPredicate test) {
        return IntStream.range(start, tokens.size()).filter(test).findFirst().orElse(tokens.size());
    }

    private String word(int i) {
        return i >= 0 && i < words.size() ? words.get(i) : "";
    }

    private String text(Token token) {
        return sql.substring(token.start(), token.end());
    }
}
