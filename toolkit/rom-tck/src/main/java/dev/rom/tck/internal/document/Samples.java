package dev.rom.tck.internal.document;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An attribute of each stored type, and rows of their extreme values. */
public final class Samples extends Relation<Samples> {
    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<String> text = attribute("text", String.class, AttributeOptions::indexed);
    public final Attribute<Boolean> flag = attribute("flag", Boolean.class, AttributeOptions::indexed);
    public final Attribute<Integer> small = attribute("small", Integer.class, AttributeOptions::indexed);
    public final Attribute<Long> big = attribute("big", Long.class, AttributeOptions::indexed);
    public final Attribute<Float> single = attribute("single", Float.class, AttributeOptions::indexed);
    public final Attribute<Double> real = attribute("real", Double.class, AttributeOptions::indexed);
    public final Attribute<BigDecimal> decimal = attribute("decimal", BigDecimal.class, AttributeOptions::indexed);
    public final Attribute<byte[]> bytes = attribute("bytes", byte[].class, AttributeOptions::indexed);
    public final Attribute<UUID> uuid = attribute("uuid", UUID.class, AttributeOptions::indexed);
    public final Attribute<LocalDate> day = attribute("day", LocalDate.class, AttributeOptions::indexed);
    public final Attribute<LocalTime> time = attribute("time", LocalTime.class, AttributeOptions::indexed);
    public final Attribute<OffsetTime> offsetTime =
            attribute("offset_time", OffsetTime.class, AttributeOptions::indexed);
    public final Attribute<LocalDateTime> local = attribute("local", LocalDateTime.class, AttributeOptions::indexed);
    public final Attribute<OffsetDateTime> moment =
            attribute("moment", OffsetDateTime.class, AttributeOptions::indexed);
    public final Attribute<Instant> instant = attribute("instant", Instant.class, AttributeOptions::indexed);
    public final Attribute<Note> note = attribute("note", Note.class);

    /** A value that is stored as JSON. */
    public record Note(String title, List<Integer> numbers) {}

    /** Returns the values of each attribute that has an order, ascending. Stored fixtures hold them, so they are fixed. */
    public static Map<String, List<Object>> ascending() {
        Map<String, List<Object>> values = new LinkedHashMap<>();
        values.put("text", List.of("", "\0", " a", "!", "\"'\\{x}:*?%", "a", "a b", "ab", "\uFFFD", "\uD83D\uDE00"));
        values.put("flag", List.of(false, true));
        values.put("small", List.of(Integer.MIN_VALUE, -10, -9, 0, 9, 10, Integer.MAX_VALUE));
        values.put(
                "big",
                List.of(
                        Long.MIN_VALUE,
                        Long.MIN_VALUE + 1,
                        -1L,
                        1L << 53,
                        (1L << 53) + 1,
                        Long.MAX_VALUE - 1,
                        Long.MAX_VALUE));
        values.put("single", List.of(-Float.MAX_VALUE, 0f, Float.MIN_VALUE, 0.1f, Float.MAX_VALUE));
        values.put("real", List.of(-Double.MAX_VALUE, -0.5, 0.0, Double.MIN_VALUE, 0.3, 0.1 + 0.2, Double.MAX_VALUE));
        values.put(
                "decimal",
                Stream.of(
                                "-1E+400",
                                "-1.25",
                                "-1.2",
                                "-0.001",
                                "0.00",
                                "1E-400",
                                "1.2",
                                "1.2000000000000000000000000000001",
                                "12.50",
                                "1E+400")
                        .<Object>map(BigDecimal::new)
                        .toList());
        values.put(
                "bytes",
                List.of(
                        new byte[0],
                        new byte[] {0},
                        new byte[] {0, 0},
                        new byte[] {127},
                        new byte[] {-128},
                        new byte[] {-1}));
        values.put(
                "uuid",
                List.of(new UUID(0, 0), new UUID(Long.MAX_VALUE, -1), new UUID(Long.MIN_VALUE, 0), new UUID(-1, -1)));
        values.put(
                "day",
                List.of(
                        LocalDate.MIN,
                        LocalDate.of(1582, 10, 10),
                        LocalDate.EPOCH,
                        LocalDate.of(10_000, 1, 1),
                        LocalDate.MAX));
        values.put("time", List.of(LocalTime.MIN, LocalTime.ofNanoOfDay(1), LocalTime.NOON, LocalTime.MAX));
        values.put(
                "offset_time",
                List.of(OffsetTime.MIN, OffsetTime.parse("12:00+02:00"), OffsetTime.parse("11:00Z"), OffsetTime.MAX));
        values.put("local", List.of(LocalDateTime.MIN, LocalDateTime.parse("2023-03-12T02:30"), LocalDateTime.MAX));
        values.put(
                "moment",
                List.of(
                        OffsetDateTime.MIN,
                        OffsetDateTime.parse("2024-01-01T12:00+05:45"),
                        OffsetDateTime.parse("2024-01-01T07:00Z"),
                        OffsetDateTime.MAX));
        values.put(
                "instant",
                List.of(
                        Instant.MIN,
                        Instant.EPOCH.minusNanos(1),
                        Instant.EPOCH,
                        Instant.EPOCH.plusNanos(1),
                        Instant.MAX));
        return values;
    }

    /** Returns rows that hold each value once. The ids fall from 11 as the values rise, and row 1 has only nulls. */
    public static List<Map<String, @Nullable Object>> rows() {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (int i = 0; i < 11; i++) {
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            row.put("id", 11L - i);
            for (Map.Entry<String, List<Object>> values : ascending().entrySet()) {
                row.put(
                        values.getKey(),
                        i < values.getValue().size() ? values.getValue().get(i) : null);
            }
            row.put("note", i == 0 ? new Note("\"é\"\0", List.of(1, -2)) : null);
            rows.add(row);
        }
        return rows;
    }

    /** Checks that the store holds exactly {@link #rows()}, and finds and sorts them by every attribute. */
    public void verify() {
        List<Struct> stored = order(id.desc()).toList();
        assertThat(stored).hasSameSizeAs(rows());
        for (int i = 0; i < stored.size(); i++) {
            Struct row = stored.get(i);
            rows().get(i)
                    .forEach((name, value) -> assertThat(row.get(name)).as(name).isEqualTo(value));
        }
        assertThat(where(id.gt(0L), note.isNotNull()).pluck(id)).containsExactly(11L);
        ascending().forEach(this::verify);
    }

    private void verify(String name, List<Object> values) {
        Attribute<Object> attribute = attr(name);
        List<Long> ids =
                LongStream.range(0, values.size()).mapToObj(i -> 11 - i).toList();
        List<Long> nulls = LongStream.rangeClosed(1, 11 - values.size()).boxed().toList();
        assertThat(order(attribute, id).pluck(id))
                .as(name)
                .isEqualTo(Stream.concat(ids.stream(), nulls.stream()).toList());
        assertThat(order(attribute.asc().nullsFirst(), id.desc()).pluck(id).subList(nulls.size(), 11))
                .as(name)
                .isEqualTo(ids);
        for (int i = 0; i < values.size(); i++) {
            assertThat(where(attribute.eq(values.get(i))).pluck(id))
                    .as("%s = value %d", name, i)
                    .containsExactly(ids.get(i));
            assertThat(where(attribute.lt(values.get(i))).count())
                    .as("%s < value %d", name, i)
                    .isEqualTo(i);
        }
    }
}
