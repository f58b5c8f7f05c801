package dev.rom.sql.internal.mysql;

import dev.rom.core.schema.JsonText;
import dev.rom.sql.internal.type.BasicTypes;
import dev.rom.sql.internal.type.ClassTypes;
import dev.rom.sql.internal.type.JdbcType;
import dev.rom.sql.internal.type.Readers;
import dev.rom.sql.internal.type.TimeText;
import java.math.BigDecimal;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.UUID;

/** The types of MySQL and MariaDB. Times travel as text: both drivers pass their own through time zones. */
final class MySqlTypes extends ClassTypes {
    private static final String AS_TEXT = "CAST({0} AS CHAR)";
    private static final JdbcType TEXT = BasicTypes.TEXT.withCast("CHAR");
    private static final JdbcType INTEGER = BasicTypes.INTEGER.withCast("SIGNED");
    private static final JdbcType LONG = BasicTypes.LONG.withCast("SIGNED");
    private static final JdbcType DECIMAL = BasicTypes.DECIMAL.withCast("DECIMAL(65, 30)");

    /** The drivers make a boolean of any {@code tinyint(1)}, unless they are asked for a number or for text. */
    private static final JdbcType.Reader NUMBER = (row, column) -> row.getBigDecimal(column);

    private static final JdbcType BOOLEAN =
            BasicTypes.BOOLEAN.withReader(Readers.converting(NUMBER, Boolean.class, Readers::toBoolean));

    /** The server prints six digits of a float, and compares it with a literal as a double. */
    private static final JdbcType FLOAT = BasicTypes.checked(BasicTypes.FLOAT)
            .withEncoder(value -> ((Number) value).doubleValue())
            .withSelection("({0} + 0e0)");

    private static final JdbcType DATE_TIME = BasicTypes.zoneless(TEXT.mapped(
                    LocalDateTime.class,
                    value -> TimeText.parseLocal((String) value),
                    value -> inRange(TimeText.of((LocalDateTime) value), ((LocalDateTime) value).getYear()))
            .castingAlone("DATETIME(6)")
            .withSelection(AS_TEXT));

    /** The server keeps a {@code TIMESTAMP} in UTC, but reads and prints it in the session's zone. */
    private static final JdbcType TIMESTAMP = BasicTypes.zoned(BasicTypes.view(DATE_TIME, OffsetDateTime.class)
            .withReader(Readers.converting(NUMBER, Instant.class, MySqlTypes::fromEpoch))
            .withSelection("UNIX_TIMESTAMP({0})")
            .withPlaceholders(inSessionZone(), inSessionZone()));

    MySqlTypes() {
        super(
                Types.NULL,
                TEXT.matchingLoosely(true),
                BasicTypes.json(TEXT),
                BasicTypes.uuidAsText(TEXT),
                BOOLEAN,
                INTEGER.withReader(Readers.converting(NUMBER, Integer.class, Readers::toInteger)),
                LONG.withReader(Readers.converting(NUMBER, Long.class, Readers::toLong)),
                FLOAT,
                BasicTypes.DOUBLE,
                DECIMAL,
                BasicTypes.BYTES.withCast("BINARY"),
                TEXT.mapped(
                                LocalDate.class,
                                value -> LocalDate.parse((String) value),
                                value -> inRange(value.toString(), ((LocalDate) value).getYear()))
                        .castingAlone("DATE")
                        .withSelection(AS_TEXT),
                TEXT.mapped(
                                LocalTime.class,
                                value -> LocalTime.parse((String) value),
                                value -> TimeText.of((LocalTime) value))
                        .castingAlone("TIME(6)")
                        .withSelection(AS_TEXT),
                TEXT.mapped(OffsetTime.class, value -> OffsetTime.parse((String) value), Object::toString),
                DATE_TIME,
                BasicTypes.view(DATE_TIME, Instant.class),
                BasicTypes.view(DATE_TIME, OffsetDateTime.class));
    }

    @Override
    public JdbcType column(String name, int jdbcType, int precision, int scale) {
        String lower = name.toLowerCase(Locale.ROOT);
        boolean unsigned = lower.contains("unsigned");
        JdbcType type =
                switch (lower.split("[ (]", 2)[0]) {
                    case "boolean" -> flag();
                    case "tinyint" -> lower.startsWith("tinyint(1)") ? flag() : INTEGER.viewedAs(LONG);
                    case "bit" ->
                        lower.equals("bit(1)") || precision == 1
                                ? flag()
                                : unsignedLong().withSelection("({0} + 0)");
                    case "smallint", "mediumint", "year" -> INTEGER.viewedAs(LONG);
                    case "int", "integer" -> unsigned ? LONG : INTEGER.viewedAs(LONG);
                    case "bigint" -> unsigned ? unsignedLong() : LONG;
                    case "decimal" -> DECIMAL;
                    case "float" -> FLOAT;
                    case "double" -> BasicTypes.DOUBLE;
                    case "date" -> of(LocalDate.class);
                    case "time" -> of(LocalTime.class).viewedAs(TEXT.withSelection(AS_TEXT));
                    case "datetime" -> DATE_TIME;
                    case "timestamp" -> TIMESTAMP;
                    case "json" -> of(JsonText.class).viewedAs(TEXT);
                    case "uuid" -> of(UUID.class);
                    case "binary", "varbinary", "tinyblob", "blob", "mediumblob", "longblob" ->
                        BasicTypes.binary(of(byte[].class));
                    case "geometry",
                            "point",
                            "linestring",
                            "polygon",
                            "multipoint",
                            "multilinestring",
                            "multipolygon",
                            "geometrycollection",
                            "geomcollection" ->
                        TEXT.withSelection("ST_AsText({0})")
                                .withPlaceholders("ST_GeomFromText(?)", "ST_GeomFromText(?)");
                    default -> BasicTypes.text(TEXT).matchingLoosely(true);
                };
        return type.named(lower.startsWith("enum(") ? "enum" : lower);
    }

    private static JdbcType flag() {
        return BOOLEAN.viewedAs(INTEGER, LONG);
    }

    private JdbcType unsignedLong() {
        return DECIMAL.withReader(NUMBER).viewedAs(of(Long.class));
    }

    /** The server takes any other year for no date at all, and compares with it without an error. */
    private static String inRange(String text, int year) {
        if (year < 0 || year > 9999) {
            throw new DateTimeException("The year is out of range.");
        }
        return text;
    }

    private static String inSessionZone() {
        return "CONVERT_TZ(CAST(? AS DATETIME(6)), '+00:00', @@session.time_zone)";
    }

    private static Object fromEpoch(Object seconds) {
        return Instant.ofEpochSecond(0, ((BigDecimal) seconds).movePointRight(9).longValueExact())
                .atOffset(ZoneOffset.UTC);
    }
}
