package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rom.core.Attribute;
import dev.rom.core.Condition;
import dev.rom.core.Expression;
import dev.rom.core.Expressions;
import dev.rom.core.Struct;
import dev.rom.core.Window;
import dev.rom.core.error.ConversionException;
import dev.rom.core.schema.JsonText;
import dev.rom.core.spi.Builtin;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.server.TestDatabase;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource(Sandbox.ALL)
class SqlQueryTest {
    private final Sandbox box;
    private final Items items;

    static final class Documents extends SqlRelation<Documents> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<JsonText> body = attribute("body", JsonText.class);
    }

    SqlQueryTest(TestDatabase kind) {
        box = new Sandbox(kind);
        items = Items.filled(box);
    }

    @AfterEach
    void close() {
        box.close();
    }

    @Test
    void aUnionDropsDuplicatesUnlessToldToKeepThem() {
        Items low = items.where(items.id.lte(2L));
        Items high = items.where(items.id.gte(2L)).order(items.id).limit(2);

        assertThat(low.union(high).ids()).containsExactly(1L, 2L, 3L);
        assertThat(low.unionAll(high).ids()).containsExactly(1L, 2L, 2L, 3L);
        assertThat(low.unionAll(high).union(low).count()).isEqualTo(3);
    }

    @Test
    void distinctComputedValuesSortTheirNullLastInSqlThatMySqlTakes() {
        Expression<Integer> next = items.a.plus(1);
        Items values = items.select(next.as("following")).distinct().order(next.asc());

        assertThat(values.toList()).extracting(row -> row.get("following")).containsExactly(2, 5, 8, null);
        if (box.isMySql()) {
            assertThat(values.toSql()).endsWith("ORDER BY 2, 1");
        }
    }

    @Test
    void theNullGroupOfAComputedKeySortsLastInSqlThatMySqlTakes() {
        Expression<Integer> next = items.a.plus(1);
        Items groups = items.group(next.as("following"));

        assertThat(groups.order(next.asc()).toList())
                .extracting(row -> row.get("following"))
                .containsExactly(2, 5, 8, null);
        assertThat(groups.order(next.desc()).toList())
                .extracting(row -> row.get("following"))
                .containsExactly(null, 8, 5, 2);
        if (box.isMySql()) {
            assertThat(groups.order(next.asc()).toSql()).contains("ORDER BY CASE WHEN (NULLIF(COUNT(");
        }
    }

    @Test
    void aJsonColumnOfMySqlEqualsTheSameDocumentHoweverItIsSpaced() {
        assumeTrue(box.isMySql());
        try (Sandbox own = new Sandbox(box.kind)) {
            Documents documents = own.run(
                            "create table $t (id $id, body json)",
                            "insert into $t (body) values ('[1,   true]'), ('[1, false]'), (json_quote('a')), (json_quote('A')), (null)")
                    .open(Documents.class);

            assertThat(documents
                            .where(documents.body.eq(new JsonText("[1,true]")))
                            .pluck(documents.id))
                    .containsExactly(1L);
            assertThat(documents.where(documents.body.eq(new JsonText("\"a\""))).pluck(documents.id))
                    .containsExactly(3L);
            assertThat(documents
                            .where(documents.body.ne(new JsonText("[1,true]")))
                            .pluck(documents.id))
                    .containsExactlyInAnyOrder(2L, 3L, 4L);
        }
    }

    @Test
    void aRecursiveQueryWalksATreeAndEndsOnACycle() {
        // example: sql-recursive
        Items subtree = items.byPk(2).recursive("subtree", found -> items.join(found, items.parentId.eq(found.id)));
        // end example
        assertThat(subtree.ids()).containsExactly(2L, 4L);

        items.byPk(1).update(row("parent_id", 4));
        assertThat(subtree.ids()).containsExactly(1L, 2L, 3L, 4L);
        assertThat(items.recursive("twice", found -> items.join(found, items.parentId.eq(found.id)))
                        .count())
                .isEqualTo(5);
    }

    @Test
    void aDeepRecursionIsCompleteOrNamesTheDatabasesLimit() {
        items.insertAll(LongStream.range(5, 1205).mapToObj(parent -> row("id", parent + 1, "parent_id", parent)));
        Items chain = items.byPk(5).recursiveAll("chain", found -> items.join(found, items.parentId.eq(found.id)));

        if (box.isMySql()) {
            String limit = "limit of the database";
            assertThatThrownBy(chain::count).hasMessageContainingAll(limit, "1000");
            assertThatThrownBy(() -> chain.forEach(item -> {})).hasMessageContaining(limit);
            assertThatThrownBy(() ->
                            items.where(items.id.in(chain.select(chain.id))).delete())
                    .hasMessageContaining(limit);
            assertThat(items.count()).isEqualTo(1205);
        } else {
            assertThat(chain.count()).isEqualTo(1201);
        }
    }

    @Test
    void aComputedPatternIsMatchedLikeABoundOne() {
        Expression<Boolean> like =
                Expressions.apply(Builtin.LIKE, Boolean.class, items.name, Expressions.concat("B[o]*", "_?"));
        Expression<Boolean> escaped =
                Expressions.apply(Builtin.LIKE, Boolean.class, items.name, Expressions.concat("%\\", "%"));

        assertThat(items.where(Condition.of(like).or(Condition.of(escaped))).ids())
                .containsExactly(3L, 4L);
    }

    @Test
    void commonExpressionsOfOneNameAndOfTheTablesNameStayApart() {
        Items low = items.where(items.id.lte(3L)).cte(box.table);
        Items high = items.where(items.id.gte(3L)).cte(box.table);
        Items both = items.where(items.id.in(low.select(low.id)), items.id.in(high.select(high.id)));

        assertThat(both.ids()).containsExactly(3L);
        assertThat(both.toSql()).startsWith("WITH ");
    }

    @Test
    void aDeleteMayReadARecursiveQueryOnItsOwnTable() {
        Items subtree = items.byPk(2).recursiveAll("subtree", found -> items.join(found, items.parentId.eq(found.id)));

        assertThat(items.where(items.id.in(subtree.select(subtree.id))).delete())
                .isEqualTo(2);
        assertThat(items.ids()).containsExactly(1L, 3L, 5L);
    }

    @Test
    void aSubqueryOfInMayHaveALimit() {
        Items other = items.as("other");

        assertThat(items.where(items.id.in(
                                other.select(other.id).order(other.id.desc()).limit(2)))
                        .ids())
                .containsExactly(4L, 5L);
    }

    @Test
    void fragmentsBindValuesAndListsAndKeepTheirQuestionMarks() {
        // example: sql-fragment
        Condition odd = Condition.of(
                Expressions.fragment(Boolean.class, "{0} - {1} IN ({2})", items.a, items.b, List.of(5, -1)));
        // end example
        assertThat(items.where(odd).ids()).containsExactly(1L, 2L);
        assertThat(where("{0} NOT IN ({1})", items.id, List.of())).hasSize(5);
        assertThat(where("{0} IN ({1})", items.id, List.of())).isEmpty();
        assertThat(where("{0} = 'B[o]*b?' -- why?", items.name)).containsExactly(3L);
        assertThat(where("{0} IS NULL OR {1} = {0}", Expressions.nullOf(String.class), items.code))
                .hasSize(5);
        assertThat(where("{0} IS NULL OR {1} = {0}", "c2", items.code)).containsExactly(2L);
        assertThat(where("{0} = {1}", items.code, "x' OR '1' = '1")).isEmpty();
    }

    @Test
    void aFunctionIsCalledByName() {
        assertThat(value(Expressions.function("replace", String.class, items.name, "n", "m")))
                .isEqualTo("Amm");
    }

    @Test
    void likeHeedsCaseAndTakesOnlyItsOwnWildcards() {
        assertThat(items.where(items.name.like("A%")).ids()).containsExactly(1L);
        assertThat(items.where(items.name.likeIgnoreCase("A_N")).ids()).containsExactly(1L, 2L);
        assertThat(items.where(items.name.contains("[o]*b?")).ids()).containsExactly(3L);
        assertThat(items.where(items.name.like("*")).ids()).isEmpty();
        assertThat(items.where(items.name.contains("%")).ids()).containsExactly(4L);
        assertThat(items.where(items.name.containsIgnoreCase("_")).ids()).containsExactly(5L);
    }

    @Test
    void nullsGoWhereTheOrderSays() {
        assertThat(items.order(items.a.asc().nullsFirst(), items.id.asc()).pluck(items.id))
                .containsExactly(3L, 2L, 4L, 5L, 1L);
        assertThat(items.order(items.a.asc().nullsLast(), items.id.asc()).pluck(items.id))
                .containsExactly(2L, 4L, 5L, 1L, 3L);
        assertThat(items.order(items.a.desc().nullsFirst(), items.id.asc()).pluck(items.id))
                .containsExactly(3L, 1L, 4L, 5L, 2L);
        assertThat(items.order(items.a.desc().nullsLast(), items.id.asc()).pluck(items.id))
                .containsExactly(1L, 4L, 5L, 2L, 3L);
        assertThat(items.order(items.id.desc()).toSql()).doesNotContain("NULL");
    }

    @Test
    void wholeNumbersDivideToAWholeNumberAndOthersDoNot() {
        assertThat(value(items.a.dividedBy(2))).isEqualTo(3);
        assertThat(value(items.a.times(-1).dividedBy(2))).isEqualTo(-3);
        assertThat(value(items.a.cast(Double.class).dividedBy(4.0).cast(Integer.class)))
                .isEqualTo(2);
        assertThat(value(items.a.times(-1).modulo(4))).isEqualTo(-3);
        assertThat(value(items.a.cast(Double.class).dividedBy(3.0))).isEqualTo(7 / 3.0);
        assertThat(value(items.a.cast(BigDecimal.class).dividedBy(items.b))).isEqualByComparingTo("3.5");
        assertThat(items.where(items.id.lte(3L)).avg(items.b)).contains(7 / 3.0);
    }

    @Test
    void valuesStandAloneInOutputsCasesAndGroups() {
        assertThat(value(Expressions.value("x"))).isEqualTo("x");
        assertThat(value(Expressions.value(new BigDecimal("1.25")))).isEqualByComparingTo("1.25");
        assertThat(value(Expressions.value(LocalDate.of(2026, 1, 2)))).isEqualTo("2026-01-02");
        assertThat(value(Expressions.concat(items.code, "-", items.a, 1))).isEqualTo("c1-71");
        Expression<String> size =
                Expressions.when(items.a.gt(3), "big").otherwise("small").as("size");
        assertThat(items.group(size).order(size).pluck(size)).containsExactly("big", "small");
    }

    @Test
    void aFractionIsNeverCutToFitAWholeNumber() {
        Expression<Integer> half =
                Expressions.fragment(Integer.class, "{0} * 0.5", items.a).as("half");

        assertThatThrownBy(() -> value(half))
                .isInstanceOf(ConversionException.class)
                .hasMessageContaining("half");
    }

    @Test
    void windowsRankAndSumWithinAFrame() {
        Expression<BigDecimal> running =
                items.id.sum().over(Window.all().order(items.id.asc()).rows(1, 0));

        assertThat(items.order(items.id).pluck(running))
                .extracting(BigDecimal::intValue)
                .containsExactly(1, 3, 5, 7, 9);
        assertThat(items.order(items.id)
                        .pluck(Expressions.rank()
                                .over(Window.partitionBy(items.b).order(items.id.desc()))))
                .containsExactly(2L, 1L, 2L, 1L, 1L);
    }

    @Test
    void childrenAreLimitedAndSkippedForEachParent() {
        List<Struct> parents = items.where(items.id.lte(2L))
                .order(items.id)
                .combine(
                        items.children,
                        children -> children.order(children.id).offset(1).limit(Long.MAX_VALUE))
                .toList();

        assertThat(parents)
                .extracting(parent -> parent.many(items.children).size())
                .containsExactly(1, 0);
    }

    @Test
    void listsOfAnyLengthMatchAndShareFewTexts() {
        List<Long> many = LongStream.range(3, 70_003).boxed().toList();
        List<String> codes = many.stream().map(n -> "c" + n).toList();

        assertThat(items.where(items.id.in(many)).ids()).containsExactly(3L, 4L, 5L);
        assertThat(items.where(items.code.notIn(codes)).ids()).containsExactly(1L, 2L);
        assertThat(IntStream.range(1, 300)
                        .mapToObj(n ->
                                items.where(items.id.in(many.subList(0, n))).toSql())
                        .distinct())
                .hasSizeLessThan(20);
    }

    @Test
    void textInAListStaysText() {
        List<String> odd = List.of("a\"b", "c\\d", "{e,f}", "NULL", "", "g'h", "\uD83D\uDE00", "i\nj");
        items.insertAll(odd.stream().map(name -> row("name", name)).toList());
        List<String> padded = Stream.concat(
                        odd.stream(), IntStream.range(0, 300).mapToObj(n -> "z" + n))
                .toList();

        assertThat(items.where(items.name.in(odd)).order(items.id).pluck(items.name))
                .isEqualTo(odd);
        assertThat(items.where(items.name.in(padded)).order(items.id).pluck(items.name))
                .isEqualTo(odd);
    }

    @Test
    void tenThousandConditionsJoinedByOrWork() {
        Condition any = Condition.anyOf(
                LongStream.range(4, 10_004).mapToObj(items.id::eq).toList());

        assertThat(items.where(any).ids()).containsExactly(4L, 5L);
    }

    @Test
    void theTextHasNoValuesAndThePlanUsesTheIndex() {
        Items byCode = items.where(items.code.eq("c2"));

        assertThat(byCode.toSql()).contains("?").doesNotContain("c2").doesNotContain("*");
        assertThat(SqlRelation.sqlOf(byCode.select(items.name).mapTo(String.class)))
                .doesNotContainIgnoringCase("parent_id");
        assertThat(byCode.explain()).containsPattern("(?i)index|key=code|CONSTRAINT");
        assertThat(byCode.select(items.name).mapTo(String.class).explain())
                .containsPattern("(?i)index|key=code|CONSTRAINT");
    }

    private List<Long> where(String text, Object... arguments) {
        return items.where(Condition.of(Expressions.fragment(Boolean.class, text, arguments)))
                .ids();
    }

    private <T> T value(Expression<T> expression) {
        return items.byPk(1).pluck(expression).get(0);
    }
}
