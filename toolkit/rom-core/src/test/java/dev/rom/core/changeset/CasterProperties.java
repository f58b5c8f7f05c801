package dev.rom.core.changeset;

import static dev.rom.core.changeset.Casts.cast;
import static dev.rom.core.changeset.Casts.in;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.text.NumberFormat;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import tools.jackson.databind.JsonNode;

class CasterProperties {
    private static final List<Class<?>> TYPES = List.of(
            Byte.class,
            Long.class,
            BigInteger.class,
            BigDecimal.class,
            Float.class,
            Double.class,
            Boolean.class,
            Character.class,
            LocalDate.class,
            LocalTime.class,
            OffsetTime.class,
            Instant.class,
            ZonedDateTime.class,
            Year.class,
            YearMonth.class,
            Duration.class,
            Period.class,
            ZoneId.class,
            UUID.class,
            byte[].class,
            JsonNode.class,
            CasterTest.Status.class);

    @Property(seed = "1", tries = 500)
    void aNumberIsAnIntegerExactlyIfItFitsOne(
            @ForAll @LongRange(min = -5_000_000_000L, max = 5_000_000_000L) long number) {
        assertThat(cast(Integer.class, " " + number + "\t"))
                .isEqualTo(number == (int) number ? (Object) (int) number : "!overflow");
    }

    @Property(seed = "2", tries = 500)
    void aDoubleSurvivesItsOwnText(@ForAll long bits) {
        double number = Double.longBitsToDouble(bits);

        assertThat(cast(Double.class, Double.toString(number)))
                .isEqualTo(Double.isFinite(number) ? (Object) (number + 0.0) : "!invalid");
    }

    @Property(seed = "3", tries = 500)
    void aDecimalAsALocaleWritesItIsReadBackWithThatLocaleAndNeverMisreadWithout(
            @ForAll long cents, @ForAll("locales") Locale locale) {
        BigDecimal amount = BigDecimal.valueOf(cents, 2);
        String text = NumberFormat.getNumberInstance(locale).format(amount);

        assertThat((BigDecimal) cast(BigDecimal.class, text, in(locale))).isEqualByComparingTo(amount);
        if (cast(Long.class, text) instanceof Long whole) {
            assertThat(BigDecimal.valueOf(whole)).isEqualByComparingTo(amount);
        }
    }

    @Property(seed = "4", tries = 500)
    void aMomentSurvivesIsoWithATOrASpace(
            @ForAll @LongRange(min = -30_000_000_000L, max = 250_000_000_000L) long second,
            @ForAll @IntRange(max = 999_999_999) int nano,
            @ForAll @IntRange(min = -72, max = 72) int quarters,
            @ForAll boolean space) {
        Instant moment = Instant.ofEpochSecond(second, nano);
        String text = moment.atOffset(ZoneOffset.ofTotalSeconds(quarters * 900)).toString();

        assertThat(cast(Instant.class, space ? text.replace('T', ' ') : text)).isEqualTo(moment);
    }

    @Property(seed = "5", tries = 2000)
    void anyTextGivesAValueOfTheTypeOrAFailureAndNothingElse(@ForAll("typed") String text) {
        for (Class<?> type : TYPES) {
            for (Formats formats : List.of(Formats.PLAIN, in(Locale.GERMANY))) {
                Object value = cast(type, text, formats);
                if (value != null && !type.isInstance(value)) {
                    assertThat(value).isIn("!invalid", "!ambiguous", "!inexact", "!overflow", "!inclusion");
                }
            }
        }
    }

    @Provide
    Arbitrary<Locale> locales() {
        return Arbitraries.of("en-US", "de-DE", "de-CH", "fr-FR", "sv-SE", "hi-IN", "tr-TR")
                .map(Locale::forLanguageTag);
    }

    @Provide
    Arbitrary<String> typed() {
        return Arbitraries.of(
                        "2026",
                        "01",
                        "31",
                        "9",
                        "99999999999",
                        "-",
                        "+",
                        "/",
                        ".",
                        ",",
                        ":",
                        " ",
                        "T",
                        "e",
                        "Z",
                        "pm",
                        "P",
                        "[",
                        "\"",
                        "\0",
                        "\ud800",
                        "\u0662",
                        "2026-01-02",
                        "10:00")
                .list()
                .ofMaxSize(7)
                .map(parts -> String.join("", parts));
    }
}
