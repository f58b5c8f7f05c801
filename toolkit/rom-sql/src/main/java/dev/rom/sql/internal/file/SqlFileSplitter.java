package dev.rom.sql.internal.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the queries in the text of a file. A line {@code -- name: top_authors} starts one, unless it is quoted. */
public final class SqlFileSplitter {

    private static final Pattern HEADER = Pattern.compile("--\\h*+name\\h*+:([^\\n]*+)", Pattern.CASE_INSENSITIVE);

    private record Header(String name, Origin origin, int start, int end) {}

    private final String text;
    private final SqlSyntax syntax;
    private final Origin origin;

    /** Takes text with {@code \n} line ends, and the file's name for messages. */
    public SqlFileSplitter(String text, SqlSyntax syntax, String source) {
        this.text = text;
        this.syntax = syntax;
        this.origin = new Origin(source, 1);
    }

    /**
     * The queries of a file that names each, in order.
     *
     * @throws InvalidDataAccessApiUsageException for an empty file, SQL without a name, a name used twice, or a query that is not
     *     exactly one statement
     */
    public List<NamedQuery> namedQueries() {
        if (text.isBlank()) {
            throw origin.refuse(
                    "the file is empty. Write a query under a line such as '-- name: top_authors', or remove it.");
        }
        List<Header> headers = headers();
        requireBlank(headers.isEmpty() ? text.length() : headers.get(0).start());
        Map<String, Origin> seen = new HashMap<>();
        List<NamedQuery> queries = new ArrayList<>();
        for (int i = 0; i < headers.size(); i++) {
            Header header = headers.get(i);
            Origin earlier = seen.put(NamedQuery.requireName(header.name(), header.origin()), header.origin());
            if (earlier != null) {
                throw header.origin()
                        .refuse("query '" + header.name() + "' is already defined on line " + earlier.line()
                                + ". Rename or remove one.");
            }
            int end = i + 1 < headers.size() ? headers.get(i + 1).start() : text.length();
            queries.add(new NamedQuery(
                    header.name(), SqlStatement.parse(text.substring(header.end(), end), syntax, header.origin())));
        }
        return List.copyOf(queries);
    }

    /** The query of a file that holds one and is named after it. It may repeat that name in a header. */
    public NamedQuery singleQuery(String name) {
        NamedQuery.requireName(name, origin);
        // Prose such as "-- name: the author's name" documents a parameter here.
        List<Header> headers = headers().stream()
                .filter(header -> NamedQuery.isName(header.name()))
                .toList();
        for (int i = 0; i < headers.size(); i++) {
            Header header = headers.get(i);
            if (i > 0 || !header.name().equals(name)) {
                throw header.origin()
                        .refuse("this line starts a query '" + header.name() + "', but only '" + name
                                + "' belongs here. Remove the line, or put several queries in <relation>.sql.");
            }
        }
        if (headers.isEmpty()) {
            return new NamedQuery(name, SqlStatement.parse(text, syntax, origin));
        }
        Header only = headers.get(0);
        requireBlank(only.start());
        return new NamedQuery(name, SqlStatement.parse(text.substring(only.end()), syntax, only.origin()));
    }

    private List<Header> headers() {
        List<Header> headers = new ArrayList<>();
        SqlLexer lexer = new SqlLexer(text, syntax, origin);
        Matcher matcher = HEADER.matcher(text);
        Origin last = origin;
        int lastStart = 0;
        boolean mayStart = true;
        while (lexer.hasNext()) {
            int start = lexer.position();
            if (mayStart
                    && text.charAt(start) == '-'
                    && matcher.region(start, text.length()).lookingAt()) {
                last = last.advance(text.substring(lastStart, start), start - lastStart);
                lastStart = start;
                headers.add(new Header(matcher.group(1).replaceAll("\\h", " ").strip(), last, start, matcher.end()));
                lexer.skipLine();
            } else {
                Token token = lexer.next();
                // After a semicolon too: joining files that lack a final line end puts a header there.
                mayStart = token.is(';', text)
                        || (token.kind() == Token.Kind.SPACE && (mayStart || text.charAt(start) == '\n'));
            }
        }
        return headers;
    }

    private void requireBlank(int end) {
        SqlLexer lexer = new SqlLexer(text, syntax, origin);
        while (lexer.position() < end) {
            Token token = lexer.next();
            if (!token.isBlank()) {
                throw origin.advance(text, token.start())
                        .refuse("this statement has no name. Put a line such as '-- name: top_authors' above it.");
            }
        }
    }
}
