package dev.rom.transform;

import static dev.rom.transform.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoercionsTest {

    @Test
    void readsNumbers() {
        assertThat(Coercions.toInteger().apply(" 42 ")).isEqualTo(42);
        assertThat(Coercions.toLong().apply(3.0)).isEqualTo(3L);
        assertThat(Coercions.toDouble().apply("1e3")).isEqualTo(1000.0);
        assertThat(Coercions.toDecimal().apply(0.1)).isEqualTo(new BigDecimal("0.1"));
        assertThat(Coercions.toText().apply(new BigDecimal("1E+3"))).isEqualTo("1000");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", " ", "abc", "12abc", "1,5", "NaN", "0x10", "1d", "1e999999999", "1e-999999999", "2024-02-30"
            })
    void junkIsAnErrorAndNullStaysNull(String junk) {
        for (Transform<Object, ?> coercion : List.<Transform<Object, ?>>of(
                Coercions.toInteger(),
                Coercions.toLong(),
                Coercions.toDouble(),
                Coercions.toDecimal(),
                Coercions.toBoolean(),
                Coercions.toDate(),
                Coercions.toTime(),
                Coercions.toDateTime(),
                Coercions.toInstant())) {
            assertThatThrownBy(() -> coercion.apply(junk)).hasMessageContaining("cannot read '" + junk + "' as");
            assertThat(coercion.apply(null)).isNull();
        }
    }

    @Test
    void refusesToLosePartOfANumber() {
        assertThatThrownBy(() -> Coercions.toInteger().apply(1.5)).hasMessageContaining("fraction");
        assertThatThrownBy(() -> Coercions.toInteger().apply(1L << 31)).hasMessageContaining("out of range");
        assertThatThrownBy(() -> Coercions.toDouble().apply("1e400")).hasMessageContaining("out of range");
    }

    @Test
    void aLargeWholeDoubleKeepsItsExactValue() {
        assertThat(Coercions.toLong().apply(0x1p60)).isEqualTo(1L << 60);
        assertThat(Coercions.toInteger().apply(0x1p30f)).isEqualTo(1 << 30);
    }

    @Test
    void readsBooleans() {
        assertThat(Transforms.mapList(Coercions.toBoolean()).apply(List.of("YES", "t", 1, "Off", 0L, false)))
                .containsExactly(true, true, true, false, false, false);
        assertThatThrownBy(() -> Coercions.toBoolean().apply(2)).hasMessageContaining("a boolean");
    }

    @Test
    void readsDatesAndTimesInUtc() {
        assertThat(Coercions.toDate().apply("2024-01-31")).isEqualTo(LocalDate.of(2024, 1, 31));
        assertThat(Coercions.toTime().apply("09:30")).isEqualTo(LocalTime.of(9, 30));
        assertThat(Coercions.toDateTime().apply("2024-01-31 09:30:00+02"))
                .isEqualTo(LocalDateTime.of(2024, 1, 31, 7, 30));
        assertThat(Coercions.toInstant().apply("2024-01-31T09:30")).isEqualTo(Instant.parse("2024-01-31T09:30:00Z"));
        assertThat(Coercions.toDate().apply(java.sql.Date.valueOf("2024-01-31")))
                .isEqualTo(LocalDate.of(2024, 1, 31));
    }

    @Test
    void makesTuples() {
        assertThat(Coercions.toTuples().apply(null)).isEmpty();
        assertThat(Coercions.toTuples().apply(map("a", 1))).isEqualTo(List.of(map("a", 1)));
        assertThatThrownBy(() -> Coercions.toTuples().apply(List.of(map(), 1)))
                .hasMessageContaining("row 1: expected a map");
    }
}
