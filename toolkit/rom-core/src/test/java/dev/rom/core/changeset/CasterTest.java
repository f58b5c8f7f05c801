package dev.rom.core.changeset;

import static dev.rom.core.changeset.Casts.cast;
import static dev.rom.core.changeset.Casts.in;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class CasterTest {
    enum Status {
        IN_PROGRESS,
        DONE
    }

    enum Clashing {
        A_B,
        AB
    }

    record Stats(int views) {}

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            java.lang.Integer        | ' 42 '                      | 42
            java.lang.Integer        | +7                          | 7
            java.lang.Integer        | 007                         | 7
            java.lang.Integer        | 12.0                        | 12
            java.lang.Integer        | 1e3                         | 1000
            java.lang.Integer        | 1.5                         | !inexact
            java.lang.Integer        | 12abc                       | !invalid
            java.lang.Integer        | 0x10                        | !invalid
            java.lang.Integer        | 1,234                       | !ambiguous
            java.lang.Integer        | 1.000                       | !ambiguous
            java.lang.Integer        | 1 000                       | !ambiguous
            java.lang.Integer        | 2147483648                  | !overflow
            java.lang.Long           | 9223372036854775808         | !overflow
            java.lang.Long           | 1e999999999                 | !overflow
            java.lang.Long           | 1e99999999999               | !overflow
            java.lang.Short          | 32768                       | !overflow
            java.math.BigDecimal     | -.50                        | -0.50
            java.math.BigDecimal     | 1,5                         | !ambiguous
            java.math.BigDecimal     | 1.234,5                     | !ambiguous
            java.math.BigDecimal     | $5                          | !invalid
            java.lang.Double         | 0.1                         | 0.1
            java.lang.Double         | NaN                         | !invalid
            java.lang.Double         | 1d                          | !invalid
            java.lang.Double         | 1e400                       | !overflow
            java.lang.Double         | 9007199254740993            | !inexact
            java.lang.Boolean        | YES                         | true
            java.lang.Boolean        | ' On'                       | true
            java.lang.Boolean        | 1                           | true
            java.lang.Boolean        | oFF                         | false
            java.lang.Boolean        | No                          | false
            java.lang.Boolean        | 2                           | !invalid
            java.time.LocalDate      | 2026-01-02                  | 2026-01-02
            java.time.LocalDate      | 2026/1/2                    | 2026-01-02
            java.time.LocalDate      | 2026-01-02 00:00:00         | 2026-01-02
            java.time.LocalDate      | 2026-01-02 10:00            | !inexact
            java.time.LocalDate      | 01/02/2026                  | !ambiguous
            java.time.LocalDate      | 26-01-02                    | !ambiguous
            java.time.LocalDate      | 2026-02-30                  | !invalid
            java.time.LocalDate      | 46024                       | !invalid
            java.time.LocalDateTime  | 2026-01-02T03:04:05.5       | 2026-01-02T03:04:05.500
            java.time.LocalDateTime  | 2026-01-02 3:04 PM          | 2026-01-02T15:04
            java.time.LocalDateTime  | 2026-01-02 03:04+01:00      | 2026-01-02T02:04
            java.time.LocalDateTime  | 2026-01-02 24:00            | !invalid
            java.time.Instant        | 2026-01-02 03:04            | 2026-01-02T03:04:00Z
            java.time.Instant        | 2026-01-02t03:04:05z        | 2026-01-02T03:04:05Z
            java.time.Instant        | 2026-01-02 03:04:05 UTC     | 2026-01-02T03:04:05Z
            java.time.Instant        | 03:04                       | !invalid
            java.time.OffsetDateTime | 2026-01-02 03:04:05 -0530   | 2026-01-02T03:04:05-05:30
            java.time.LocalTime      | 12:05 am                    | 00:05
            java.time.LocalTime      | 03:04Z                      | !inexact
            java.time.Year           | ' 2026'                     | 2026
            java.time.Duration       | PT5M                        | PT5M
            java.util.UUID           | 1-2-3-4-5                   | !invalid
            """)
    void textIsReadAsPeopleTypeItOrRefusedWithItsCause(Class<?> type, String text, String expected) {
        Object value = cast(type, text);

        assertThat(value).hasToString(expected).isInstanceOf(expected.startsWith("!") ? String.class : type);
    }

    @Test
    void blankTextIsNullUnlessTheAttributeIsText() {
        for (Class<?> type :
                List.of(Integer.class, Boolean.class, LocalDate.class, UUID.class, Status.class, Stats.class)) {
            assertThat(cast(type, "")).isNull();
            assertThat(cast(type, " \t\u00a0")).isNull();
        }
        assertThat(cast(String.class, "")).isEqualTo("");
        assertThat(cast(String.class, " a ")).isEqualTo(" a ");
    }

    @Test
    void pastedAndForeignCharactersAreUnderstood() {
        assertThat(cast(Integer.class, "\ufeff\u2212\uff11\u0662\u00a0")).isEqualTo(-12);
        assertThat(cast(Integer.class, "10\u00b2")).isEqualTo("!invalid");
        assertThat(cast(String.class, "a\0b")).isEqualTo("!invalid");
        assertThat(cast(String.class, "\ud83d\ude00")).isEqualTo("\ud83d\ude00");
    }

    @Test
    void anEnumIsFoundInAnyCaseUnlessTwoConstantsFit() {
        assertThat(cast(Status.class, " in progress")).isEqualTo(Status.IN_PROGRESS);
        assertThat(cast(Status.class, "dOnE")).isEqualTo(Status.DONE);
        assertThat(cast(Status.class, "1")).isEqualTo("!inclusion");
        assertThat(cast(Clashing.class, "AB")).isEqualTo(Clashing.AB);
        assertThat(cast(Clashing.class, "ab")).isEqualTo("!ambiguous");
    }

    @Test
    void aLocaleSettlesSeparatorsAndTheOrderOfADate() {
        assertThat(cast(Integer.class, "1,234", in(Locale.US))).isEqualTo(1234);
        assertThat(cast(Double.class, "1,234", in(Locale.GERMANY))).isEqualTo(1.234);
        assertThat(cast(Double.class, "1 234,5", in(Locale.FRANCE))).isEqualTo(1234.5);
        assertThat(cast(Double.class, "1.5", in(Locale.GERMANY))).isEqualTo("!invalid");
        assertThat(cast(Double.class, "1,5", in(Locale.US))).isEqualTo("!invalid");
        assertThat(cast(LocalDate.class, "01/02/2026", in(Locale.US))).isEqualTo(LocalDate.of(2026, 1, 2));
        assertThat(cast(LocalDate.class, "01/02/2026", in(Locale.UK))).isEqualTo(LocalDate.of(2026, 2, 1));
        assertThat(cast(LocalDate.class, "01/02/26", in(Locale.UK))).isEqualTo("!ambiguous");
        assertThat(cast(LocalDate.class, "01/02/2026", in(Locale.JAPAN))).isEqualTo("!ambiguous");
    }

    @Test
    void aPatternIsStrictAndLeavesIsoWorking() {
        Formats british = new Formats(null, "dd/MM/yyyy[ HH:mm]", ZoneOffset.UTC);

        assertThat(cast(LocalDateTime.class, "01/02/2026 03:04", british))
                .isEqualTo(LocalDateTime.of(2026, 2, 1, 3, 4));
        assertThat(cast(LocalDate.class, "2026-02-01", british)).isEqualTo(LocalDate.of(2026, 2, 1));
        assertThat(cast(LocalDate.class, "31/02/2026", british)).isEqualTo("!invalid");
        assertThat(cast(LocalDate.class, "1 feb 2026", new Formats(null, "d MMM uuuu", ZoneOffset.UTC)))
                .isEqualTo(LocalDate.of(2026, 2, 1));
    }

    @Test
    void aPatternThatReadsHalfATimeDoesNotGiveMidnight() {
        Formats twelveHours = new Formats(null, "dd/MM/yyyy hh:mm[ a]", ZoneOffset.UTC);

        assertThat(cast(LocalDateTime.class, "01/02/2026 03:04 pm", twelveHours))
                .hasToString("2026-02-01T15:04");
        assertThatThrownBy(() -> cast(LocalDateTime.class, "01/02/2026 03:04", twelveHours))
                .hasMessageContaining("Write HH");
    }

    @Test
    void aTimeThatAZoneSkipsOrRepeatsIsRefused() {
        Formats berlin = new Formats(null, null, ZoneId.of("Europe/Berlin"));

        assertThat(cast(Instant.class, "2026-07-01 12:00", berlin)).hasToString("2026-07-01T10:00:00Z");
        assertThat(cast(Instant.class, "2026-03-29 02:30", berlin)).isEqualTo("!invalid");
        assertThat(cast(Instant.class, "2026-10-25 02:30", berlin)).isEqualTo("!ambiguous");
        assertThat(cast(LocalDateTime.class, "2026-03-29 02:30", berlin)).hasToString("2026-03-29T02:30");
    }

    @Test
    void jsonValuesAreCastWithoutLoss() {
        Function<String, JsonNode> json = JsonMapper.shared()::readTree;

        assertThat(cast(Long.class, json.apply("5"))).isEqualTo(5L);
        assertThat(cast(Integer.class, json.apply("1.5"))).isEqualTo("!inexact");
        assertThat(cast(Integer.class, 4_000_000_000L)).isEqualTo("!overflow");
        assertThat(cast(Integer.class, true)).isEqualTo("!invalid");
        assertThat(cast(Boolean.class, json.apply("false"))).isEqualTo(false);
        assertThat(cast(Boolean.class, 1)).isEqualTo(true);
        assertThat(cast(String.class, json.apply("null"))).isNull();
        assertThat(cast(String.class, json.apply("{}"))).isEqualTo("!invalid");
        assertThat(cast(String.class, List.of("a", "b"))).isEqualTo("!ambiguous");
        assertThat(cast(LocalDate.class, 5)).isEqualTo("!invalid");
    }

    @Test
    void documentsAndConvertedTypesGoThroughTheirOwnChecks() {
        assertThat(cast(Stats.class, "{\"views\": 3}")).isEqualTo(new Stats(3));
        assertThat(cast(Stats.class, Map.of("views", 3))).isEqualTo(new Stats(3));
        assertThat(cast(Stats.class, "{\"views\": ")).isEqualTo("!invalid");
        assertThat(cast(Stats.class, Map.of("views", 1.5))).isEqualTo("!inexact");
        assertThat(cast(Casts.Email.class, "a@b")).isEqualTo(new Casts.Email("a@b"));
        assertThat(cast(Casts.Email.class, "nobody")).isEqualTo("!invalid");
        assertThat(cast(Casts.Email.class, "")).isNull();
    }
}
