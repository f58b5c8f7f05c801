package dev.rom.tck.internal.differential;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;

/**
 * A column type with a few values, so that ties and matches are common.
 *
 * @param ordered whether all stores sort the values alike. Collations differ, and so does the order of UUIDs.
 */
record Kind(Class<?> type, String sql, boolean ordered, List<Object> values) {
    static final Kind INT = of(Integer.class, "int", true, -7, -1, 0, 1, 2, 3, 10, 1_000_000);
    static final Kind LONG =
            of(Long.class, "bigint", true, Long.MIN_VALUE + 1, -1L, 0L, 5L, (1L << 53), (1L << 53) + 1, Long.MAX_VALUE);
    static final Kind WORD = of(String.class, "varchar(30)", true, "a", "aa", "ab", "b", "ba", "z", "7", "10");
    static final Kind TEXT = of(
            String.class,
            "varchar(30)",
            false,
            "",
            "a",
            "A",
            "50%",
            "a_b",
            "axb",
            "it's",
            "\"q\"",
            "\\",
            "a\\%",
            "{x}:y",
            "*",
            "[a]",
            "?",
            "é",
            "😀",
            " a",
            "null",
            "1; --");

    static final List<Kind> ALL = List.of(
            INT,
            LONG,
            WORD,
            TEXT,
            of(Boolean.class, "boolean", true, false, true),
            of(
                    BigDecimal.class,
                    "decimal(10,2)",
                    true,
                    decimals("-10.05", "-0.01", "0.00", "0.10", "0.20", "9.99", "10.00", "99999999.99")),
            of(Double.class, "{double}", true, -1e300, -0.1, 0.0, 0.1, 0.30000000000000004, 2.0, 1e300),
            of(
                    LocalDate.class,
                    "date",
                    true,
                    LocalDate.of(1582, 10, 10),
                    LocalDate.of(1969, 12, 31),
                    LocalDate.of(2024, 2, 29),
                    LocalDate.of(9999, 12, 31)),
            of(
                    LocalDateTime.class,
                    "{timestamp}",
                    true,
                    LocalDateTime.parse("1969-12-31T23:59:59.5"),
                    LocalDateTime.parse("2023-03-12T02:30"),
                    LocalDateTime.parse("2023-03-12T02:30:00.000001"),
                    LocalDateTime.parse("2023-03-12T02:30:00.1")),
            of(
                    Instant.class,
                    "{instant}",
                    true,
                    Instant.EPOCH.minusSeconds(1),
                    Instant.EPOCH,
                    Instant.parse("2023-11-05T05:30:00Z"),
                    Instant.parse("2023-11-05T06:30:00Z"),
                    Instant.parse("2100-01-01T00:00:00.123456Z")),
            of(
                    UUID.class,
                    "{uuid}",
                    false,
                    new UUID(0, 1),
                    new UUID(-1, -1),
                    UUID.fromString("7f3e1a52-90c4-4d1b-8a55-0c2f6b1e9d77")));

    private static Kind of(Class<?> type, String sql, boolean ordered, Object... values) {
        return new Kind(type, sql, ordered, List.of(values));
    }

    private static Object[] decimals(String... texts) {
        return Arrays.stream(texts).map(BigDecimal::new).toArray();
    }
}
