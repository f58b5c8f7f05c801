package dev.rom.sql.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.InvalidDataAccessApiUsageException;

class SqlStatementTest {

    private static SqlStatement parse(String sql, SqlSyntax syntax) {
        return SqlStatement.parse(sql, syntax, new Origin("q.sql", 1));
    }

    private static Set<String> names(String sql, SqlSyntax syntax) {
        return parse(sql, syntax).parameterNames();
    }

    @Test
    void castsOperatorsSlicesLiteralsAndCommentsHoldNoParameter() {
        SqlStatement statement =
                parse("select :id::int, doc ? 'k', a[1:2], ':x', $f$ :z $f$ -- :y\nfrom t", SqlSyntax.POSTGRESQL);

        assertThat(statement.segments())
                .containsExactly(
                        new Segment.Text("select "),
                        new Segment.Parameter("id"),
                        new Segment.Text("::int, doc "),
                        new Segment.QuestionMark(),
                        new Segment.Text(" 'k', a[1:2], ':x', $f$ :z $f$ -- :y\nfrom t"));
    }

    @Test
    void tellsSlicesFromParametersInBrackets() {
        assertThat(names(
                        "select a[lo:hi], a[f(x):n], a[:i], array[:j,:k], a[:l : :m], json_object('k':v) limit:größe",
                        SqlSyntax.POSTGRESQL))
                .containsExactly("i", "j", "k", "l", "m", "größe");
    }

    @Test
    void aQuestionMarkDoubledForJdbcIsOne() {
        assertThat(parse("a ??| b", SqlSyntax.POSTGRESQL).segments())
                .isEqualTo(parse("a ?| b", SqlSyntax.POSTGRESQL).segments());
    }

    @Test
    void eachDialectHasItsOwnQuotesAndComments() {
        assertThat(names(
                        "select '\\', :a, E'\\' :no', 1 # :b, /* /* */ :no */ a$b$ + :c, date'\\', :d",
                        SqlSyntax.POSTGRESQL))
                .containsExactly("a", "b", "c", "d");
        assertThat(names("select '\\' :no', \"\\\" :no\", `:no`, 1--:a, /* /* */ :b, @v:=1 # :no", SqlSyntax.MYSQL))
                .containsExactly("a", "b");
        assertThat(names("select [:no], `:no`, :a", SqlSyntax.SQLITE)).containsExactly("a");
        assertThat(names("select $$ :no $$, :a // :no", SqlSyntax.H2)).containsExactly("a");
    }

    @Test
    void dropsWhatSurroundsTheStatementButKeepsHints() {
        SqlStatement statement =
                parse("-- about\n\n/*+ SeqScan(t) */ select ';' /* c */ ;; -- end\n\n", SqlSyntax.POSTGRESQL);

        assertThat(statement.sql()).isEqualTo("/*+ SeqScan(t) */ select ';'");
        assertThat(statement.origin().line()).isEqualTo(3);
        assertThat(statement.effect()).isEqualTo(Effect.READ);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'a", "\"a", "/* /* */", "$a$ $b$", "E'\\'"})
    void anOpenQuoteOrCommentIsRefusedAtItsStart(String open) {
        assertThatThrownBy(() -> parse("select\n" + open + "\n", SqlSyntax.POSTGRESQL))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContainingAll("q.sql, line 2", "never ends");
    }

    @Test
    void aQueryIsExactlyOneStatement() {
        assertThatThrownBy(() -> parse("select 1;\nselect 2", SqlSyntax.H2))
                .hasMessageContaining("line 2: a second statement");
        assertThatThrownBy(() -> parse("-- later\n;", SqlSyntax.H2)).hasMessageContaining("no statement");
    }

    @Test
    void pastedTypographyIsNamedUnlessItIsQuoted() {
        assertThatThrownBy(() -> parse("select\u00a01", SqlSyntax.H2)).hasMessageContaining("NO-BREAK SPACE");
        assertThatThrownBy(() -> parse("select ‘a’", SqlSyntax.H2)).hasMessageContaining("QUOTATION MARK");
        assertThat(parse("select '\u00a0’'", SqlSyntax.H2).sql()).isEqualTo("select '\u00a0’'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "READ select replace(a, 'x', 'y'), 'delete', t.into from t",
                "READ (select 1) union (select 2)",
                "READ VALUES (1)",
                "READ with recursive merge(n) as (select 1), b as (select insert(a, 1, 1, 'x')) select * from b",
                "READ with a as (select 1) (select * from a)",
                "READ explain delete from t",
                "LOCKING_READ select * from t for no key update skip locked",
                "LOCKING_READ with a as (select * from t where (x) for update) select * from a",
                "LOCKING_READ select * from t lock in share mode",
                "WRITE insert into t select json_value(a, '$' returning int) from s -- returning",
                "WRITE update t set returning = 1",
                "WRITE with a as (delete from t returning *) insert into s select * from a",
                "WRITE select * into s from t",
                "WRITE call tidy()",
                "WRITE_RETURNING Delete from t RETURNING id",
                "WRITE_RETURNING with a as (select 1) update t set x = 1 returning *",
                "WRITE_RETURNING with a as (update t set x = 1 returning *) select * from a",
                "WRITE_RETURNING with a as (with b as (select 1) delete from t returning *) select * from a",
                "WRITE_RETURNING select * from final table (insert into t values (1))",
                "WRITE_RETURNING explain analyze delete from t"
            })
    void tellsWhatAStatementDoes(String example) {
        String[] parts = example.split(" ", 2);

        assertThat(parse(parts[1], SqlSyntax.POSTGRESQL).effect()).isEqualTo(Effect.valueOf(parts[0]));
    }

    @Test
    void deepNestingCostsNoStack() {
        int depth = 100_000;
        String sql = "(".repeat(depth) + "select " + "/*".repeat(depth) + "*/".repeat(depth) + ":a" + ")".repeat(depth);

        assertThat(names(sql, SqlSyntax.POSTGRESQL)).containsExactly("a");
    }
}
