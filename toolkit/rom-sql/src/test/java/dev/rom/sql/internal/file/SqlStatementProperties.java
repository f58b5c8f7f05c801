package dev.rom.sql.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.springframework.dao.InvalidDataAccessApiUsageException;

class SqlStatementProperties {

    private static final Origin ORIGIN = new Origin("q.sql", 1);

    @Provide
    Arbitrary<SqlSyntax> syntax() {
        return Arbitraries.of(SqlSyntax.Feature.class).set().map(SqlSyntax::new);
    }

    @Provide
    Arbitrary<String> noise() {
        return Arbitraries.of(
                        ":a",
                        ":",
                        "::",
                        "?",
                        "'",
                        "\"",
                        "`",
                        "\\",
                        "$",
                        "$$",
                        "$t$",
                        "E'",
                        "--",
                        "-- ",
                        "#",
                        "//",
                        "/*",
                        "*/",
                        "[",
                        "]",
                        "(",
                        ")",
                        ";",
                        " ",
                        "\n",
                        "é",
                        "😀",
                        "1",
                        "with ",
                        "select ",
                        "delete ",
                        "-- name: a\n")
                .list()
                .ofMaxSize(12)
                .map(pieces -> String.join("", pieces));
    }

    @Property(seed = "1", tries = 3000)
    void anyTextIsRefusedWithItsLineOrKeptWhole(@ForAll("noise") String text, @ForAll("syntax") SqlSyntax syntax) {
        SqlStatement statement;
        try {
            statement = SqlStatement.parse(text, syntax, ORIGIN);
        } catch (InvalidDataAccessApiUsageException e) {
            assertThat(e).hasMessageStartingWith("SQL in q.sql, line ");
            return;
        }
        String joined = statement.segments().stream()
                .map(SqlStatementProperties::written)
                .collect(Collectors.joining());

        assertThat(text).contains(statement.sql());
        assertThat(joined.replaceAll("\\?+", "?")).isEqualTo(statement.sql().replaceAll("\\?+", "?"));
    }

    @Property(seed = "2", tries = 1000)
    void textInALiteralOrCommentIsNeverChanged(@ForAll("noise") String text, @ForAll("syntax") SqlSyntax syntax) {
        for (String hidden : hidingPlaces(text, syntax)) {
            assertThat(SqlStatement.parse(":x " + hidden + " :y", syntax, ORIGIN)
                            .segments())
                    .containsExactly(
                            new Segment.Parameter("x"),
                            new Segment.Text(" " + hidden + " "),
                            new Segment.Parameter("y"));
        }
    }

    @Property(seed = "3", tries = 500)
    void textInALiteralNeverSplitsAFile(@ForAll("noise") String text) {
        String sql = "select '" + text.replace("'", "''") + "'";

        assertThat(new SqlFileSplitter("-- name: a\n" + sql + ";\n-- name: b\n" + sql, SqlSyntax.POSTGRESQL, "q.sql")
                        .namedQueries())
                .extracting(query -> query.statement().sql())
                .containsExactly(sql, sql);
    }

    private static List<String> hidingPlaces(String text, SqlSyntax syntax) {
        String escaped = text.replace("\\", "\\\\");
        String plain = syntax.has(SqlSyntax.Feature.BACKSLASH_ESCAPES) ? escaped : text;
        String line = text.replace('\n', ' ') + "\n";
        String block = "/* " + text.replace("*", "* ").replace("/", "/ ") + " */";
        List<String> places = new ArrayList<>(List.of(
                "'" + plain.replace("'", "''") + "'", '"' + plain.replace("\"", "\"\"") + '"', "-- " + line, block));
        for (SqlSyntax.Feature feature : syntax.features()) {
            places.add(
                    switch (feature) {
                        case BACKSLASH_ESCAPES -> "'" + escaped.replace("'", "\\'") + "'";
                        case ESCAPE_STRINGS -> "E'" + escaped.replace("'", "\\'") + "'";
                        case BACKTICKS -> "`" + text.replace("`", "``") + "`";
                        case BRACKET_IDENTIFIERS -> "[" + text.replace("]", "") + "]";
                        case DOLLAR_QUOTES -> "$tag$" + text + "$tag$";
                        case HASH_COMMENTS -> "#" + line;
                        case SLASH_COMMENTS -> "//" + line;
                        case NESTED_COMMENTS -> "/* " + block + " :z */";
                        case SPACE_AFTER_DASHES -> "--\t" + line;
                    });
        }
        return places;
    }

    private static String written(Segment segment) {
        if (segment instanceof Segment.Text text) {
            return text.sql();
        }
        return segment instanceof Segment.Parameter parameter ? ":" + parameter.name() : "?";
    }
}
