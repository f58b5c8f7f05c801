package dev.rom.transform;

import static dev.rom.transform.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class TransformTest {

    @Test
    void composesLeftToRightWithCurriedArguments() {
        Transform<Integer, Integer> addOne = Transform.of("add", Integer::sum, 1);
        Transform<Integer, String> pipeline = addOne.then(n -> n * 10).then(Coercions.toText());

        assertThat(pipeline.apply(1)).isEqualTo("20");
        assertThat(addOne.compose((Integer n) -> n * 10).apply(1)).isEqualTo(11);
        assertThat(pipeline.steps()).containsExactly("add(1)", "function", "toText");
    }

    @Test
    void printsNestedPipelines() {
        assertThat(Transform.rows()
                        .each(row -> row.rename("user_name", "name").nest("address", "city", "zip"))
                        .group("tasks", "title"))
                .hasToString("each(rename(user_name, name) >> nest(address, [city, zip])) >> group(tasks, [title])");
        assertThat(Transform.identity()).hasToString("identity");
    }

    @Test
    void aFailureNamesStepRowAndKey() {
        RowsTransform ages = Transform.rows().each(row -> row.mapValue("age", Coercions.toInteger()));

        TransformException failure = catchThrowableOfType(
                TransformException.class, () -> ages.apply(List.of(map("age", "1"), map("age", "forty"))));

        assertThat(failure).hasMessage("Step toInteger failed at row 1, key 'age': cannot read 'forty' as an integer");
        assertThat(failure.step()).isEqualTo("toInteger");
        assertThat(failure.row()).hasValue(1);
        assertThat(failure.key()).contains("age");
    }

    @Test
    void aNestedFailureGivesItsPathAndKeepsItsCause() {
        RowsTransform nested = Transform.rows()
                .each(user -> user.inRows(
                        "tasks", tasks -> tasks.each(task -> task.mapValue("hours", Integer.class, n -> 8 / n))));

        TransformException failure = catchThrowableOfType(
                TransformException.class,
                () -> nested.apply(List.of(map("tasks", List.of(map("hours", 1), map("hours", 0))))));

        assertThat(failure.path()).containsExactly(0, "tasks", 1, "hours");
        assertThat(failure).hasCauseInstanceOf(ArithmeticException.class);
    }

    @Test
    void aPipelineAtTheLimitRunsAndALongerOneIsRefused() {
        Transform<Integer, Integer> add = Transform.of("add", Integer::sum, 1);
        Transform<Integer, Integer> longest =
                Collections.nCopies(10_000, add).stream().reduce(Transform.identity(), Transform::then);

        assertThat(longest.apply(0)).isEqualTo(10_000);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> longest.then(add))
                .withMessageContaining("rom.transform.max-steps");
    }

    @Test
    void nestingAtTheLimitRunsAndDeeperNestingIsRefused() {
        RowTransform steps = Transform.row().rename("a", "b");
        Map<String, Object> input = map("a", 1);
        Map<String, Object> expected = map("b", 1);
        for (int i = 0; i < 200; i++) {
            RowTransform inner = steps;
            steps = Transform.row().inRow("in", unused -> inner);
            input = map("in", input);
            expected = map("in", expected);
        }
        RowTransform deepest = steps;

        assertThat(deepest.apply(input)).isEqualTo(expected);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Transform.rows().each(deepest))
                .withMessageContaining("rom.transform.max-depth");
    }

    @Test
    void aSystemPropertySetsALimit() {
        System.setProperty("rom.transform.max-steps", "1");
        try {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Transform.row().reject("a").reject("b"))
                    .withMessageContaining("may have 1 steps");
        } finally {
            System.clearProperty("rom.transform.max-steps");
        }
    }

    @Test
    void cyclicDataIsRefused() {
        Map<String, Object> cycle = new HashMap<>();
        cycle.put("self", cycle);

        for (Function<Map<String, ?>, ?> deep : List.<Function<Map<String, ?>, ?>>of(
                Transform.row().deepCamelCaseKeys(),
                Transform.row().evaluate(),
                Transforms.recurse(value -> value)::apply,
                row -> Transform.rows().group("list", "a").apply(List.of(row)))) {
            assertThatThrownBy(() -> deep.apply(cycle))
                    .isInstanceOf(TransformException.class)
                    .hasMessageContaining("cycle");
        }
    }

    @Test
    void nestingHiddenInLambdasIsRefusedToo() {
        Transform<Integer, Integer> wrapped = Transform.identity();
        for (int i = 0; i < 50_000; i++) {
            Transform<Integer, Integer> inner = wrapped;
            Function<Integer, Integer> hidden = n -> inner.apply(n + 1);
            wrapped = Transform.of("wrap", hidden);
        }
        Transform<Integer, Integer> deepest = wrapped;

        assertThatThrownBy(() -> deepest.apply(1))
                .isInstanceOf(TransformException.class)
                .hasMessageContaining("nested too deeply");
    }

    @Test
    void conditionalsLetOtherValuesThrough() {
        Transform<Integer, Integer> absolute = Transforms.guard(n -> n < 0, n -> -n);

        assertThat(Transforms.mapList(absolute).apply(List.of(-1, 2))).containsExactly(1, 2);
        assertThat(Transforms.mapList(Transforms.ifInstance(String.class, String::strip))
                        .apply(Arrays.asList(" a ", 1, null)))
                .containsExactly("a", 1, null);
        assertThat(Transforms.not(Coercions.toBoolean()).apply("no")).isTrue();
    }

    @Test
    void recursionReachesEveryLevelDownToItsLimit() {
        Map<String, Object> tree = map("x", 1, "kids", List.of(map("x", 2, "n", List.of(1, 2))));

        assertThat(Transforms.recurseMaps(Transform.row().reject("x")).apply(tree))
                .isEqualTo(map("kids", List.of(map("n", List.of(1, 2)))));
        assertThat(Transforms.recurseLists(list -> list.subList(0, 1)).apply(tree))
                .isEqualTo(map("x", 1, "kids", List.of(map("x", 2, "n", List.of(1)))));
        assertThatThrownBy(() -> Transforms.recurse(value -> value, 3).apply(tree))
                .hasMessageContaining("key 'kids', row 0, key 'n': the data is nested more than 3 levels");
    }
}
