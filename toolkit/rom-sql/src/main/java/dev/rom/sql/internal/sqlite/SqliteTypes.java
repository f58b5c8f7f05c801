package dev.rom.sql.internal.sqlite;

import dev.rom.core.error.ConversionException;
import dev.rom.sql.internal.type.BasicTypes;
import dev.rom.sql.internal.type.ClassTypes;
import dev.rom.sql.internal.type.JdbcType;
import dev.rom.sql.internal.type.Readers;
import dev.rom.sql.internal.type.TimeText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.sql.ResultSet;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.Locale;

/** SQLite's types. Any column can hold any value, so every read is checked. Times are text in UTC. */
final class SqliteTypes extends ClassTypes {
    /** The digits that survive the way from a decimal to a double and back. */
    private static final MathContext REAL_DIGITS = new MathContext(15);

    /** Below this, in 1973, a number could as well count seconds. */
    private static final long FEWEST_MILLIS = 100_000_000_000L;

    private static final JdbcType TEXT = BasicTypes.TEXT.withCast("TEXT");
    private static final JdbcType BOOLEAN = BasicTypes.checked(BasicTypes.BOOLEAN);
    private static final JdbcType INTEGER =
            BasicTypes.checked(BasicTypes.INTEGER).withCast("INTEGER");
    private static final JdbcType LONG = BasicTypes.checked(BasicTypes.LONG).withCast("INTEGER");
    private static final JdbcType DOUBLE =
            BasicTypes.checked(BasicTypes.DOUBLE).withCast("REAL").withStoring(SqliteTypes::notNaN);
    private static final JdbcType FLOAT =
            BasicTypes.checked(BasicTypes.FLOAT).withCast("REAL").withStoring(SqliteTypes::notNaN);
    private static final JdbcType ANY = TEXT.withReader(ResultSet::getObject);
    private static final JdbcType JSON = BasicTypes.json(TEXT);
    private static final JdbcType UUID_TEXT = BasicTypes.uuidAsText(ANY);
    private static final JdbcType DATE_TIME = BasicTypes.zoneless(
            ANY.mapped(LocalDateTime.class, SqliteTypes::dateTime, value -> TimeText.of((LocalDateTime) value)));
    private static final JdbcType INSTANT = BasicTypes.view(DATE_TIME, Instant.class);
    private static final JdbcType OFFSET = BasicTypes.view(DATE_TIME, OffsetDateTime.class);
    private static final JdbcType DATE = ANY.mapped(LocalDate.class, SqliteTypes::date, Object::toString);
    private static final JdbcType TIME = TEXT.mapped(
            LocalTime.class, value -> LocalTime.parse((String) value), value -> TimeText.of((LocalTime) value));
    private static final JdbcType ZONED_TIME =
            TEXT.mapped(OffsetTime.class, value -> OffsetTime.parse((String) value), Object::toString);

    SqliteTypes() {
        super(
                Types.NULL,
                TEXT,
                JSON,
                UUID_TEXT,
                BOOLEAN,
                INTEGER,
                LONG,
                FLOAT,
                DOUBLE,
                decimal(-1),
                BasicTypes.BYTES.withCast("BLOB"),
                DATE,
                TIME,
                ZONED_TIME,
                DATE_TIME,
                INSTANT,
                OFFSET);
    }

    @Override
    public JdbcType column(String name, int jdbcType, int precision, int scale) {
        String lower = name.toLowerCase(Locale.ROOT);
        String word = lower.split("[ (]", 2)[0];
        JdbcType type =
                switch (word) {
                    case "" ->
                        of(Object.class).withViews(wanted -> of(wanted).javaType() == wanted ? of(wanted) : null);
                    case "int", "smallint", "tinyint", "mediumint", "int2", "int4" -> INTEGER.viewedAs(LONG, BOOLEAN);
                    case "boolean", "bool" -> BOOLEAN.viewedAs(INTEGER, LONG);
                    case "decimal", "numeric" ->
                        decimal(precision > 0 ? scale : -1).viewedAs(DOUBLE, LONG, INTEGER);
                    case "date" -> DATE.viewedAs(DATE_TIME, INSTANT, OFFSET, TEXT);
                    case "time" -> TIME.viewedAs(ZONED_TIME, TEXT);
                    case "datetime", "timestamp", "timestamptz" ->
                        (lower.endsWith("tz") || lower.endsWith("with time zone") ? INSTANT : DATE_TIME)
                                .viewedAs(DATE_TIME, INSTANT, OFFSET, DATE, TEXT, LONG);
                    case "uuid" -> UUID_TEXT.viewedAs(TEXT);
                    case "json", "jsonb" -> JSON.viewedAs(TEXT);
                    case "blob", "binary", "varbinary", "bytea" -> BasicTypes.binary(of(byte[].class));
                    case "real", "float", "double" -> DOUBLE.viewedAs(FLOAT);
                    default -> lower.matches(".*\\b(big)?int(eger|8)?\\b.*") ? LONG.viewedAs(INTEGER, BOOLEAN) : text();
                };
        return type.named(lower.isEmpty() ? "any" : lower);
    }

    private static JdbcType text() {
        JdbcType decimal = TEXT.mapped(BigDecimal.class, Readers::toDecimal, value -> Readers.toDecimal(value)
                .toPlainString());
        return TEXT.viewedAs(JSON, UUID_TEXT, DATE, TIME, ZONED_TIME, DATE_TIME, INSTANT, OFFSET, decimal);
    }

    /** Takes the declared scale, or -1 if there is none. SQLite keeps a decimal as an integer or as a double. */
    private static JdbcType decimal(int scale) {
        return BasicTypes.DECIMAL
                .withCast("NUMERIC")
                .withReader(Readers.exact(BigDecimal.class, value -> {
                    BigDecimal read = Readers.toDecimal(
                            value instanceof Double real
                                    ? BigDecimal.valueOf(real)
                                            .round(REAL_DIGITS)
                                            .stripTrailingZeros()
                                    : value);
                    return read.scale() < scale ? read.setScale(scale) : read;
                }))
                .withEncoder(
                        value -> isLong(Readers.toDecimal(value)) ? Readers.toLong(value) : Readers.toDouble(value))
                .withStoring(value -> {
                    BigDecimal kept = scale < 0
                            ? Readers.toDecimal(value)
                            : Readers.toDecimal(value).setScale(scale, RoundingMode.HALF_UP);
                    int most = REAL_DIGITS.getPrecision();
                    if (kept.precision() > most
                            && !isLong(kept)
                            && kept.stripTrailingZeros().precision() > most) {
                        throw new ConversionException("SQLite keeps 15 digits of a decimal, and this one has more."
                                + " Round it, or keep it in a text column that is declared as BigDecimal.");
                    }
                    return kept;
                });
    }

    private static boolean isLong(BigDecimal value) {
        return value.stripTrailingZeros().scale() <= 0
                && value.precision() - value.scale() <= 19
                && value.toBigInteger().bitLength() < Long.SIZE;
    }

    private static Object notNaN(Object value) {
        if (Double.isNaN(((Number) value).doubleValue())) {
            throw new ConversionException("SQLite would store NaN as NULL. Give null if that is meant.");
        }
        return value;
    }

    /** Reads text, or the milliseconds that the driver writes for a {@code java.sql.Timestamp}. */
    private static LocalDateTime dateTime(Object value) {
        if (value instanceof Long millis && (millis >= FEWEST_MILLIS || millis <= -FEWEST_MILLIS)) {
            return LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC);
        }
        return TimeText.parseLocal((String) value);
    }

    private static Object date(Object value) {
        LocalDateTime time = dateTime(value);
        if (!time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            throw new IllegalArgumentException();
        }
        return time.toLocalDate();
    }
}
