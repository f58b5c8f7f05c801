package dev.rom.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.tck.server.TestDatabase;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Lists of keys, which some databases are given as a table to join. */
class KeyListTest {

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void repeatedAndUnknownKeysChangeNothing(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            Items items = Items.filled(box);
            Items listed = items.where(items.id.in(List.of(3L, 1L, 3L, 99L, 2L)));

            assertThat(listed.ids()).containsExactly(1L, 2L, 3L);
            assertThat(listed.count()).isEqualTo(3);
            assertThat(listed.where(items.a.isNull()).ids()).containsExactly(3L);
            assertThat(listed.where(items.id.in(List.of(2L, 4L))).ids()).containsExactly(2L);
            assertThat(items.where(items.id.in(List.of(1L)).or(items.a.eq(4))).ids())
                    .containsExactly(1L, 4L, 5L);
            assertThat(items.where(items.id.in(List.of(99L))).exists()).isFalse();
        }
    }

    @Test
    void postgresScansAnIndexWithALongListAndJoinsTheListOtherwise() {
        try (Sandbox box = new Sandbox(TestDatabase.POSTGRESQL)) {
            Items items = Items.filled(box);
            List<Long> keys = LongStream.range(2, 1000).boxed().toList();

            assertThat(items.where(items.id.in(keys)).ids()).containsExactly(2L, 3L, 4L, 5L);
            assertThat(items.where(items.parentId.in(keys)).ids()).containsExactly(4L);
            assertThat(box.statements.get(0)).contains("= ANY(?)");
            assertThat(box.statements.get(1)).contains("unnest");
        }
    }

    @Test
    void h2JoinsKeysEvenBeyondTheLengthOfAnArray() {
        try (Sandbox box = new Sandbox(TestDatabase.H2)) {
            Items items = Items.filled(box);

            assertThat(items.where(items.id.in(
                                    LongStream.range(4, 70_000).boxed().toList()))
                            .ids())
                    .containsExactly(4L, 5L);
            assertThat(box.statements).singleElement().asString().contains("LEFT JOIN");
        }
    }
}
