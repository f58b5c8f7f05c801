package dev.rom.sql.internal.type;

import dev.rom.core.schema.JsonText;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The types that JDBC itself defines, from which dialects derive theirs. */
public final class BasicTypes {
    public static final JdbcType TEXT = new JdbcType(
            "varchar", String.class, Types.VARCHAR, ResultSet::getString, (s, i, v) -> s.setString(i, v.toString()));
    public static final JdbcType BYTES = new JdbcType(
            "varbinary", byte[].class, Types.VARBINARY, ResultSet::getBytes, (s, i, v) -> s.setBytes(i, (byte[]) v));
    public static final JdbcType BOOLEAN = new JdbcType(
                    "boolean",
                    Boolean.class,
                    Types.BOOLEAN,
                    BasicTypes::truth,
                    (s, i, v) -> s.setBoolean(i, (Boolean) v))
            .readDirectly();
    public static final JdbcType LONG =
            new JdbcType("bigint", Long.class, Types.BIGINT, BasicTypes::wide, BasicTypes::number).readDirectly();
    public static final JdbcType INTEGER =
            new JdbcType("integer", Integer.class, Types.INTEGER, BasicTypes::whole, BasicTypes::number).readDirectly();
    public static final JdbcType DOUBLE =
            new JdbcType("double", Double.class, Types.DOUBLE, BasicTypes::real, BasicTypes::number).readDirectly();
    public static final JdbcType FLOAT =
            new JdbcType("real", Float.class, Types.REAL, BasicTypes::single, BasicTypes::number).readDirectly();
    public static final JdbcType DECIMAL = new JdbcType(
            "numeric",
            BigDecimal.class,
            Types.NUMERIC,
            Readers.exact(BigDecimal.class, Readers::toDecimal),
            BasicTypes::number);
    public static final JdbcType DATE = object("date", LocalDate.class, Types.DATE);
    public static final JdbcType TIME = object("time", LocalTime.class, Types.TIME);
    public static final JdbcType ZONED_TIME = object("time with time zone", OffsetTime.class, Types.TIME_WITH_TIMEZONE);
    public static final JdbcType TIMESTAMP = object("timestamp", LocalDateTime.class, Types.TIMESTAMP);
    public static final JdbcType ZONED_TIMESTAMP =
            object("timestamp with time zone", OffsetDateTime.class, Types.TIMESTAMP_WITH_TIMEZONE);

    private BasicTypes() {}

    /** Returns a type that the driver reads and binds by its class. */
    public static JdbcType object(String name, Class<?> type, int jdbcType) {
        return new JdbcType(name, type, jdbcType, (row, i) -> row.getObject(i, type), PreparedStatement::setObject);
    }

    /** Returns a type of numbers or booleans that checks each value, for a column that may hold others. */
    public static JdbcType checked(JdbcType type) {
        Class<?> wanted = type.javaType();
        UnaryOperator<Object> convert = Map.<Class<?>, UnaryOperator<Object>>of(
                        Integer.class, Readers::toInteger,
                        Long.class, Readers::toLong,
                        Float.class, Readers::toFloat,
                        Double.class, Readers::toDouble,
                        Boolean.class, Readers::toBoolean)
                .get(wanted);
        return convert == null ? type : type.withReader(Readers.exact(wanted, convert));
    }

    public static JdbcType json(JdbcType text) {
        return text.alwaysMapped(JsonText.class, v -> new JsonText((String) v), v -> ((JsonText) v).text());
    }

    public static JdbcType uuidAsText(JdbcType text) {
        return text.mapped(UUID.class, Readers::toUuid, Object::toString);
    }

    /** Returns a text type that can also be read as JSON or as a UUID. */
    public static JdbcType text(JdbcType text) {
        return text.viewedAs(json(text), uuidAsText(text));
    }

    /** Returns a binary type that can also be read as a UUID. */
    public static JdbcType binary(JdbcType bytes) {
        return bytes.viewedAs(bytes.mapped(UUID.class, Readers::toUuid, v -> ByteBuffer.allocate(16)
                .putLong(((UUID) v).getMostSignificantBits())
                .putLong(((UUID) v).getLeastSignificantBits())
                .array()));
    }

    /** Returns a zoneless type that can also be read as a point in time, in UTC. */
    public static JdbcType zoneless(JdbcType local) {
        return local.viewedAs(
                local.alwaysMapped(
                        Instant.class,
                        v -> ((LocalDateTime) v).toInstant(ZoneOffset.UTC),
                        v -> LocalDateTime.ofInstant((Instant) v, ZoneOffset.UTC)),
                local.alwaysMapped(
                        OffsetDateTime.class,
                        v -> ((LocalDateTime) v).atOffset(ZoneOffset.UTC),
                        v -> LocalDateTime.ofInstant(((OffsetDateTime) v).toInstant(), ZoneOffset.UTC)));
    }

    /** Returns a type of instants for one of {@code OffsetDateTime}, which stays as a view, beside UTC's local time. */
    public static JdbcType zoned(JdbcType offset) {
        return offset.alwaysMapped(Instant.class, v -> ((OffsetDateTime) v).toInstant(), v -> ((Instant) v)
                        .atOffset(ZoneOffset.UTC))
                .viewedAs(
                        offset,
                        offset.mapped(
                                LocalDateTime.class,
                                v -> LocalDateTime.ofInstant(((OffsetDateTime) v).toInstant(), ZoneOffset.UTC),
                                v -> ((LocalDateTime) v).atOffset(ZoneOffset.UTC)));
    }

    /** Returns a view that the type is known to have. */
    public static JdbcType view(JdbcType type, Class<?> wanted) {
        return (JdbcType) type.as(wanted).orElseThrow();
    }

    private static void number(PreparedStatement statement, int position, Object value) throws SQLException {
        if (value instanceof Long whole) {
            statement.setLong(position, whole);
        } else if (value instanceof Integer whole) {
            statement.setInt(position, whole);
        } else if (value instanceof Double real) {
            statement.setDouble(position, real);
        } else if (value instanceof Float real) {
            statement.setFloat(position, real);
        } else {
            statement.setBigDecimal(position, value instanceof BigDecimal same ? same : Readers.toDecimal(value));
        }
    }

    private static @Nullable Object truth(ResultSet row, int column) throws SQLException {
        boolean value = row.getBoolean(column);
        return !value && row.wasNull() ? null : value;
    }

    private static @Nullable Object whole(ResultSet row, int column) throws SQLException {
        int value = row.getInt(column);
        return value == 0 && row.wasNull() ? null : value;
    }

    private static @Nullable Object wide(ResultSet row, int column) throws SQLException {
        long value = row.getLong(column);
        return value == 0 && row.wasNull() ? null : value;
    }

    private static @Nullable Object single(ResultSet row, int column) throws SQLException {
        float value = row.getFloat(column);
        return value == 0 && row.wasNull() ? null : value;
    }

    private static @Nullable Object real(ResultSet row, int column) throws SQLException {
        double value = row.getDouble(column);
        return value == 0 && row.wasNull() ? null : value;
    }
}
