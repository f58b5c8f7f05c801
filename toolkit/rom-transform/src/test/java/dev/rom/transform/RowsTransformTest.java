package dev.rom.transform;

import static dev.rom.transform.Fixtures.map;
import static dev.rom.transform.Transform.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowsTransformTest {

    @Test
    void groupKeepsFirstSeenOrderAndDropsAnOuterJoinsNulls() {
        assertThat(rows().group("tasks", "title")
                        .apply(List.of(
                                map("id", 2, "title", "a"), map("id", 1, "title", null), map("id", 2, "title", "a"))))
                .isEqualTo(List.of(
                        map("id", 2, "tasks", List.of(map("title", "a"), map("title", "a"))),
                        map("id", 1, "tasks", List.of())));
    }

    @Test
    void groupUndoesAPartialUngroup() {
        List<Map<String, Object>> grouped =
                List.of(map("id", 1, "tasks", List.of(map("rank", 1, "title", "a"), map("rank", 1, "title", "b"))));

        List<Map<String, Object>> byRank = rows().ungroup("tasks", "rank").apply(grouped);

        assertThat(byRank)
                .isEqualTo(List.of(map("id", 1, "rank", 1, "tasks", List.of(map("title", "a"), map("title", "b")))));
        assertThat(rows().group("tasks", "rank").apply(byRank)).isEqualTo(grouped);
    }

    @Test
    void extractsInsertsWrapsAndAddsKeys() {
        List<Map<String, Object>> ids = Transforms.insertKey("id").apply(Arrays.asList(1, null));

        assertThat(rows().extractKey("id", Integer.class).apply(ids)).containsExactly(1, null);
        assertThat(rows().addKeys("a").wrap("in", "a").apply(ids).get(0)).isEqualTo(map("id", 1, "in", map("a", null)));
        assertThatThrownBy(() -> rows().extractKey("ids").apply(ids))
                .hasMessageContaining("row 0, key 'ids': the row has no such key. Did you mean 'id'?");
    }

    @Test
    void combinesNestedChildrenAndKeepsEveryParent() {
        Children tags = Children.one("tag", List.of(map("task", 7L, "n", 1), map("task", 7L, "n", 2)))
                .on("id", "task");
        Children tasks = Children.many(
                        "tasks", List.of(map("id", 7, "user", new BigDecimal("1.0")), map("id", 8, "user", null)))
                .on("id", "user")
                .combine(tags);

        assertThat(rows().combine(tasks).apply(List.of(map("id", 1), map("id", null))))
                .isEqualTo(List.of(
                        map(
                                "id",
                                1,
                                "tasks",
                                List.of(map("id", 7, "user", new BigDecimal("1.0"), "tag", map("task", 7L, "n", 1)))),
                        map("id", null, "tasks", List.of())));
    }

    @Test
    void combinesOnCompositeAndBinaryKeys() {
        Children match = Children.one(
                        "match",
                        List.of(
                                map("x", 1, "y", new byte[] {2}, "n", "no"),
                                map("x", 1, "y", new byte[] {1}, "n", "yes")))
                .on("a", "x")
                .on("b", "y");

        assertThat(rows().combine(match)
                        .each(row -> row.unwrap("match"))
                        .extractKey("n")
                        .apply(List.of(map("a", 1, "b", new byte[] {1}))))
                .containsExactly("yes");
    }

    @Test
    void combineNeedsKeysThatExist() {
        Children tasks = Children.many("tasks", List.of(map("user_id", 1)));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> rows().combine(tasks))
                .withMessageContaining(".on(");
        assertThatThrownBy(() -> rows().combine(tasks.on("id", "userid")).apply(List.of(map("id", 1))))
                .hasMessageContaining("key 'tasks', row 0, key 'userid'")
                .hasMessageContaining("Did you mean 'user_id'?");
    }

    @Test
    void groupAndCombineCompareEachRowABoundedNumberOfTimes() {
        int[] comparisons = {0};
        record Counted(int value, int[] counter) {
            @Override
            public boolean equals(Object other) {
                counter[0]++;
                return other instanceof Counted counted && counted.value == value;
            }

            @Override
            public int hashCode() {
                return value;
            }
        }
        List<Map<String, Object>> grid = IntStream.range(0, 10_000)
                .mapToObj(i ->
                        map("x", new Counted(i / 100, comparisons), "y", new Counted(i % 100, comparisons), "n", i))
                .toList();

        List<Map<String, Object>> result = rows().group("ns", "n")
                .combine(Children.many("same", grid).on("x", "x").on("y", "y"))
                .apply(grid);

        assertThat(comparisons[0]).isLessThan(5 * grid.size());
        assertThat(result).hasSize(10_000).allMatch(row -> ((List<?>) row.get("same")).size() == 1);
    }
}
