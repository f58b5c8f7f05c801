package dev.rom.sql.internal.file;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * One statement with named parameters.
 *
 * @param sql the text, without the comments, blank lines and semicolons around it, so it can stand in a subquery
 * @param origin where {@code sql} starts
 * @param segments the text, cut at its parameters and question marks
 * @param effect what running it does
 */
public record SqlStatement(String sql, Origin origin, List<Segment> segments, Effect effect) {

    public SqlStatement {
        segments = List.copyOf(segments);
    }

    /**
     * Parses in linear time. Literals, quoted names and comments inside the statement are kept as they are.
     *
     * @throws InvalidDataAccessApiUsageException if there is not exactly one statement, or a quote or comment never ends
     */
    public static SqlStatement parse(String text, SqlSyntax syntax, Origin origin) {
        List<Token> tokens = significantTokens(text, syntax, origin);
        if (tokens.isEmpty()) {
            throw origin.refuse("there is no statement, only comments or blank lines. Write one, or remove the query.");
        }
        int start = tokens.get(0).start();
        int end = tokens.get(tokens.size() - 1).end();
        List<Segment> segments = new ArrayList<>();
        int taken = start;
        for (Token token : tokens) {
            if (token.kind() == Token.Kind.PARAMETER || token.kind() == Token.Kind.QUESTION_MARK) {
                addText(segments, text.substring(taken, token.start()));
                segments.add(
                        token.kind() == Token.Kind.PARAMETER
                                ? new Segment.Parameter(text.substring(token.start() + 1, token.end()))
                                : new Segment.QuestionMark());
                taken = token.end();
            }
        }
        addText(segments, text.substring(taken, end));
        return new SqlStatement(
                text.substring(start, end),
                origin.advance(text, start),
                segments,
                new EffectReader(text, tokens).read());
    }

    /** The distinct names of the parameters, in order of first use. */
    public Set<String> parameterNames() {
        Set<String> names = new LinkedHashSet<>();
        for (Segment segment : segments) {
            if (segment instanceof Segment.Parameter parameter) {
                names.add(parameter.name());
            }
        }
        return Collections.unmodifiableSet(names);
    }

    private static List<Token> significantTokens(String text, SqlSyntax syntax, Origin origin) {
        List<Token> tokens = new ArrayList<>();
        boolean ended = false;
        SqlLexer lexer = new SqlLexer(text, syntax, origin);
        while (lexer.hasNext()) {
            Token token = lexer.next();
            if (token.is(';', text)) {
                ended = !tokens.isEmpty();
            } else if (!token.isBlank()) {
                if (ended) {
                    throw origin.advance(text, token.start())
                            .refuse(
                                    "a second statement, or stray text, follows a semicolon here. A query is one"
                                            + " statement: give each its own file, or its own '-- name:' line in the relation's file.");
                }
                tokens.add(token);
            }
        }
        return tokens;
    }

    private static void addText(List<Segment> segments, String text) {
        if (!text.isEmpty()) {
            segments.add(new Segment.Text(text));
        }
    }
}
