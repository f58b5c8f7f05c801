package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Condition;
import dev.rom.core.Expression;
import dev.rom.core.Expressions;
import dev.rom.core.Limits;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.graph.Graph;
import dev.rom.sql.SqlGateway;
import dev.rom.tck.server.TestDatabase;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.node.JsonNodeFactory;

/** What nests too deeply is refused by name, however deep it is, and never overflows the stack. */
class LimitsTest {
    private static final int ABSURD = 20_000;

    private final Sandbox box = new Sandbox(TestDatabase.H2);
    private final Items items = Items.filled(box);

    /** Builds a view that nests a number of times. */
    interface Nesting extends BiFunction<Items, Integer, Items> {}

    static Stream<Named<Nesting>> nestings() {
        return Stream.of(
                Named.of("sources", (items, n) -> repeat(n, items, Items::asSubquery)),
                Named.of("unions to the left", (items, n) -> repeat(n, items, view -> view.union(items))),
                Named.of("unions to the right", (items, n) -> repeat(n, items, items::union)),
                Named.of("common tables", (items, n) -> repeat(n, items, view -> view.cte("step"))),
                Named.of("subqueries", (items, n) -> repeat(n, items, view -> items.where(Condition.exists(view)))),
                Named.of("joins", (items, n) -> repeat(n, items, view -> items.join(view.as("other"), items.a.gt(0)))),
                Named.of(
                        "combines", (items, n) -> repeat(n, items, view -> items.combine(items.children, all -> view))),
                Named.of("negations", (items, n) -> items.where(repeat(n, items.a.gt(0), Condition::not))),
                Named.of(
                        "and in or",
                        (items, n) -> items.where(repeat(
                                n, items.a.gt(0), c -> c.and(items.b.gt(0)).or(items.a.eq(1))))),
                Named.of("a sum to select", (items, n) -> items.select(items.id, sum(items, n))),
                Named.of("a sum to sort by", (items, n) -> items.select(items.id, sum(items, n))
                        .order(sum(items, n))),
                Named.of("a sum to group by", (items, n) -> items.group(sum(items, n))
                        .order(sum(items, n))),
                Named.of(
                        "fragments",
                        (items, n) -> items.order(LimitsTest.<Expression<Integer>>repeat(
                                n, items.a, e -> Expressions.fragment(Integer.class, "abs({0})", e)))));
    }

    @AfterEach
    void close() {
        box.close();
    }

    @ParameterizedTest
    @MethodSource("nestings")
    void nestingFarPastTheLimitIsRefusedByEveryKindOfCall(Nesting nesting) {
        String cursor = items.pageAfter(null, 1).next().orElseThrow();
        List<Consumer<Items>> calls = List.of(
                Items::toList,
                view -> view.toSql(),
                Items::last,
                view -> view.page(2, 1),
                view -> view.distinct().pageAfter(cursor, 1),
                view -> view.forEach(row -> {}),
                view -> view.reverse().first(),
                view -> view.asSubquery().selectAppend(Expressions.value(1)).toList(),
                view -> view.limit(1).max(sum(items, ABSURD)));

        for (Consumer<Items> call : calls) {
            assertThatThrownBy(() -> call.accept(nesting.apply(items, ABSURD)), "call %d", calls.indexOf(call))
                    .as("call %d", calls.indexOf(call))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("rom.limits.max-depth");
        }
    }

    @ParameterizedTest
    @MethodSource("nestings")
    void nestingWithinTheLimitIsPlannedAndCompared(Nesting nesting) {
        Items view = nesting.apply(items, 60);

        assertThat(view.toSql()).contains("SELECT");
        assertThat(view).isEqualTo(nesting.apply(items, 60)).isNotEqualTo(nesting.apply(items, 59));
    }

    @Test
    void aViewThatIsTooDeepToRunStillHasEqualsHashCodeAndToString() {
        Items deep = items.select(sum(items, ABSURD));

        assertThat(new HashSet<>(List.of(deep, deep, items.select(sum(items, ABSURD)))))
                .hasSize(2);
        assertThat(deep).hasToString(items.toString());
    }

    @Test
    void aChainRunsUpToTheLimitAndFurtherOnceThatIsRaised() {
        Items roomy = box.container(SqlGateway.of(box.database.dataSource()), config -> config.register(Items.class)
                        .dataset(Items.class, box.table)
                        .limits(Limits.defaults().maxDepth(260).maxPageSize(20_000)))
                .relation(Items.class);

        assertThat(items.byPk(1).pluck(sum(items, 199))).containsExactly(206);
        assertThatThrownBy(() -> items.byPk(1).pluck(sum(items, 200))).hasMessageContaining("more than 200");
        assertThat(roomy.byPk(1).pluck(sum(roomy, 250))).containsExactly(257);
        assertThatThrownBy(() -> items.page(1, 10_001)).hasMessageContaining("max-page-size");
        assertThatThrownBy(() -> items.pageAfter(null, Integer.MAX_VALUE)).hasMessageContaining("max-page-size");
        assertThat(roomy.page(1, 10_001).items()).hasSize(5);
    }

    @Test
    void aGraphThatIsTooDeepOrHoldsItselfIsRefused() {
        Map<String, Object> circle = new HashMap<>();
        circle.put("children", List.of(circle));
        Map<String, Object> deep = repeat(ABSURD, row("a", 1), child -> row("children", List.of(child)));

        for (Map<String, Object> input : List.of(circle, deep)) {
            assertThatThrownBy(() -> Graph.of(items).create(input)).isInstanceOf(InvalidInputException.class);
        }
        assertThat(items.count()).isEqualTo(5);
    }

    @Test
    void jsonThatIsTooDeepIsRefusedOnTheWayInAndOut() {
        try (Sandbox own = new Sandbox(TestDatabase.SQLITE)) {
            Sandbox.Any documents = own.create("id $id, body json");
            JsonNodeFactory nodes = JsonNodeFactory.instance;
            List<Object> bodies = List.of(
                    LimitsTest.<Object>repeat(ABSURD, 1, inner -> Map.of("a", inner)),
                    repeat(ABSURD, nodes.arrayNode(), inner -> nodes.arrayNode().add(inner)));

            for (Object body : bodies) {
                assertThatThrownBy(() -> documents.commands().create(row("body", body)))
                        .isInstanceOf(ConversionException.class)
                        .message()
                        .hasSizeLessThan(1000);
            }
            own.run("insert into $t (body) values ('" + "[".repeat(ABSURD) + "]".repeat(ABSURD) + "')");
            assertThatThrownBy(documents::toList).isInstanceOf(ConversionException.class);
        }
    }

    private static Expression<Integer> sum(Items items, int terms) {
        return LimitsTest.<Expression<Integer>>repeat(terms, items.a, sum -> sum.plus(1));
    }

    private static <T> T repeat(int times, T start, UnaryOperator<T> step) {
        T result = start;
        for (int i = 0; i < times; i++) {
            result = step.apply(result);
        }
        return result;
    }
}
