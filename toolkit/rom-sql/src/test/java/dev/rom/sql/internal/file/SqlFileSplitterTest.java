package dev.rom.sql.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqlFileSplitterTest {

    private static SqlFileSplitter file(String text) {
        return new SqlFileSplitter(text, SqlSyntax.MYSQL, "q.sql");
    }

    @Test
    void splitsAtNamesAndKeepsTheLineOfEachStatement() {
        String text = """
                -- Reports.

                -- name: first
                -- The first.
                select 1; -- one

                  --Name:second-one\s
                /*
                -- name: commented
                */
                select 2 -- name: trailing
                ;-- name: third
                select 3""";

        assertThat(file(text).namedQueries())
                .extracting(query -> query.name() + "|" + query.statement().sql() + "|"
                        + query.statement().origin())
                .containsExactly(
                        "first|select 1|q.sql, line 5",
                        "second-one|select 2|q.sql, line 11",
                        "third|select 3|q.sql, line 13");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-- name: a\nselect 1\n-- name: a\nselect 2|line 3: query 'a' is already defined on line 1",
                "-- name: a\nselect 1;\nselect 2|line 3: a second statement",
                "\nselect 1\n-- name: a\nselect 2|line 2: this statement has no name",
                " |line 1: the file is empty",
                "select 1|line 1: this statement has no name",
                "-- name: a\n-- name: b\nselect 1|line 1: there is no statement",
                "-- name: top authors\nselect 1|line 1: 'top authors' is not a query's name",
                "-- name:\nselect 1|line 1: '' is not a query's name"
            })
    void refusesAMalformedFileWithItsLine(String example) {
        String[] parts = example.split("\\|", 2);

        assertThatThrownBy(() -> file(parts[0]).namedQueries()).hasMessageContaining("q.sql, " + parts[1]);
    }

    @Test
    void aFileOfOneQueryMayRepeatItsNameButHoldsNoOther() {
        assertThat(file("-- name: a\n-- name: the author's name\nselect :name;")
                        .singleQuery("a")
                        .statement()
                        .sql())
                .isEqualTo("select :name");
        assertThatThrownBy(() -> file("select 1\n-- name: b\nselect 2").singleQuery("a"))
                .hasMessageContaining("line 2: this line starts a query 'b'");
    }
}
