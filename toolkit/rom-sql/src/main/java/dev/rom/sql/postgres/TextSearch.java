package dev.rom.sql.postgres;

import dev.rom.core.Condition;
import dev.rom.core.Expression;
import dev.rom.core.error.UsageException;
import dev.rom.sql.postgres.internal.PostgresOperator;

/**
 * Full-text search in some text. A query is what a person types into a search box: words, quoted phrases, {@code or},
 * and {@code -} before a word to leave out. No query is a syntax error. Immutable.
 */
public final class TextSearch {
    private final String configuration;
    private final Expression<?> source;
    private final boolean vector;

    private TextSearch(String configuration, Expression<?> source, boolean vector) {
        // It stands in the statement, since an index on to_tsvector serves only a query with the same constant.
        if (!configuration.matches("\\w+(\\.\\w+)?")) {
            throw new UsageException(
                    "A text search configuration is a name such as 'english', of letters, digits and underscores.");
        }
        this.configuration = "'" + configuration + "'";
        this.source = source;
        this.vector = vector;
    }

    /** Searches text, with a configuration such as {@code english} or {@code simple}. */
    public static TextSearch of(String configuration, Expression<String> text) {
        return new TextSearch(configuration, text, false);
    }

    /** Searches a {@code tsvector} column that was made with this configuration. */
    public static TextSearch ofVector(String configuration, Expression<?> column) {
        return new TextSearch(configuration, column, true);
    }

    /** Holds if the text matches the query. */
    public Condition matches(String query) {
        return PostgresOperator.test("TextSearch.matches", document() + " @@ " + query(), source, query);
    }

    /** Returns how well the text matches the query; more is better. */
    public Expression<Double> rank(String query) {
        return PostgresOperator.value(
                "TextSearch.rank",
                "CAST(ts_rank(" + document() + ", " + query() + ") AS float8)",
                Double.class,
                source,
                query);
    }

    /** Returns an excerpt of a text with the matches between {@code <b>} and {@code </b>}. It escapes no HTML. */
    public Expression<String> headline(Expression<String> text, String query) {
        return PostgresOperator.value(
                "TextSearch.headline",
                "ts_headline(" + configuration + ", {0}, " + query() + ")",
                String.class,
                text,
                query);
    }

    private String document() {
        return vector ? "{0}" : "to_tsvector(" + configuration + ", {0})";
    }

    private String query() {
        return "websearch_to_tsquery(" + configuration + ", {1})";
    }
}
