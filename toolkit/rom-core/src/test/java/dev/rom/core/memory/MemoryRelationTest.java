package dev.rom.core.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.transform.Mapping;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MemoryRelationTest {
    record Person(String name, int age) {}

    record Tagged(String userName, List<String> tags) {}

    @Test
    void plainMapsAreFilteredOrderedAndMapped() {
        // example: memory-relation
        MemoryRelation people = MemoryRelation.of(List.of(
                Map.of("name", "Jane", "age", 30), Map.of("name", "Joe", "age", 17), Map.of("name", "Ann", "age", 41)));

        List<Person> adults = people.where(people.attr("age").gte(18))
                .order(people.attr("name"))
                .mapTo(Person.class)
                .toList();
        // end example
        assertThat(adults).containsExactly(new Person("Ann", 41), new Person("Jane", 30));
    }

    @Test
    void rowsKeepTheirOrderAndMayShareAnId() {
        MemoryRelation rows = MemoryRelation.of(
                List.of(Map.of("id", 2, "t", "a"), Map.of("id", 1, "t", "b"), Map.of("id", 2, "t", "c")));
        assertThat(rows.pluck(rows.attr("t"))).containsExactly("a", "b", "c");
        assertThat(rows.first().orElseThrow().get("t")).isEqualTo("a");
        assertThat(rows.last().orElseThrow().get("t")).isEqualTo("c");
        assertThat(rows.page(2, 2).items()).extracting(row -> row.get("t")).containsExactly("c");
        assertThat(rows.mapWith(Mapping.rows().fold("ts", "t")).toList())
                .containsExactly(Map.of("id", 2, "ts", List.of("a", "c")), Map.of("id", 1, "ts", List.of("b")));
    }

    @Test
    void aMissingKeyIsNullAndNumbersOfSeveralClassesCompare() {
        MemoryRelation rows = MemoryRelation.of(List.of(Map.of("n", 2), Map.of("n", 1.5, "x", "y"), Map.of("n", 3L)));
        assertThat(rows.order(rows.attr("n")).pluck(rows.attr("x"))).containsExactly("y", null, null);
        assertThat(rows.where(Map.of("n", 2L)).count()).isEqualTo(1);
        assertThat(rows.sum(rows.attr("n", BigDecimal.class))).isEqualByComparingTo("6.5");
    }

    @Test
    void nestedValuesPassThroughAndKeysBecomeSnakeCase() {
        MemoryRelation rows = MemoryRelation.of(List.of(Map.of("userName", "Jane", "tags", List.of("a", "b"))));
        assertThat(rows.asMaps().one()).isEqualTo(Map.of("user_name", "Jane", "tags", List.of("a", "b")));
        assertThat(rows.mapTo(Tagged.class).one()).isEqualTo(new Tagged("Jane", List.of("a", "b")));
    }

    @Test
    void ignoringCaseFindsAPrefixThatEndsInSigma() {
        MemoryRelation rows = MemoryRelation.of(List.of(Map.of("word", "ΚΟΣΜΟΣ")));
        assertThat(rows.where(rows.attr("word", String.class).likeIgnoreCase("ΚΟΣ%"))
                        .count())
                .isEqualTo(1);
    }

    @Test
    void anInfiniteFloatHasAnAbsoluteValue() {
        MemoryRelation rows = MemoryRelation.of(List.of(Map.of("n", Float.NEGATIVE_INFINITY)));
        assertThat(rows.where(rows.attr("n", Float.class).abs().gt(1f)).count()).isEqualTo(1);
    }

    @Test
    void noRowsGiveNoResults() {
        assertThat(MemoryRelation.of(List.of()).toList()).isEmpty();
        assertThat(MemoryRelation.of(List.of()).count()).isZero();
        MemoryRelation none = MemoryRelation.of(List.of(), dataset -> dataset.columnsOf(Person.class));
        assertThat(none.where(none.attr("age").gt(1)).mapTo(Person.class).toList())
                .isEmpty();
    }

    @Test
    void valuesWithoutAnOrderAndUnknownAttributesAreRefusedByName() {
        MemoryRelation rows = MemoryRelation.of(List.of(Map.of("mixed", 1), Map.of("mixed", "one")));
        assertThat(rows.where(Map.of("mixed", "one")).count()).isEqualTo(1);
        assertThatThrownBy(() -> rows.order(rows.attr("mixed")).toList())
                .hasMessageContainingAll("String", "Integer", "no order");
        assertThatThrownBy(() -> rows.where(Map.of("mixd", 1)).toList()).hasMessageContaining("Did you mean 'mixed'");
        assertThatThrownBy(() -> MemoryRelation.of(Arrays.asList(Map.of("a", 1), null)))
                .hasMessageContaining("Row 2");
    }
}
