package dev.rom.sql.internal.h2;

import dev.rom.sql.internal.type.BasicTypes;
import dev.rom.sql.internal.type.ClassTypes;
import dev.rom.sql.internal.type.JdbcType;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** H2's types. It infers the type of few placeholders, so each that stands alone is cast. */
final class H2Types extends ClassTypes {
    static final String ZONED_NAME = "TIMESTAMP(9) WITH TIME ZONE";

    private static final JdbcType TEXT = BasicTypes.TEXT.castingAlone("VARCHAR");
    private static final JdbcType INTEGER = BasicTypes.INTEGER.castingAlone("INTEGER");
    private static final JdbcType LONG = BasicTypes.LONG.castingAlone("BIGINT");
    private static final JdbcType FLOAT = BasicTypes.FLOAT.castingAlone("REAL");
    private static final JdbcType DOUBLE = BasicTypes.DOUBLE.castingAlone("DOUBLE PRECISION");
    private static final JdbcType BOOLEAN = BasicTypes.BOOLEAN.castingAlone("BOOLEAN");
    private static final JdbcType TIMESTAMP = BasicTypes.TIMESTAMP.castingAlone("TIMESTAMP(9)");
    private static final JdbcType ZONED = BasicTypes.ZONED_TIMESTAMP.castingAlone(ZONED_NAME);

    /** As text a document would become one JSON string. Bytes are parsed, and also suit a column of text. */
    private static final JdbcType JSON = BasicTypes.json(TEXT.withBinder(
                    Types.NULL, (s, i, v) -> s.setBytes(i, ((String) v).getBytes(StandardCharsets.UTF_8))))
            .castingAlone("JSON");

    /** A point in time for a column that may or may not have a zone. H2 would convert by the session's. */
    private static final JdbcType EITHER = ZONED.withReader(H2Types::readEither)
            .withBinder(Types.NULL, H2Types::bindEither)
            .withCast(null);

    H2Types() {
        super(
                Types.NULL,
                TEXT,
                JSON,
                BasicTypes.checked(BOOLEAN),
                BasicTypes.checked(INTEGER),
                BasicTypes.checked(LONG),
                BasicTypes.checked(FLOAT),
                BasicTypes.checked(DOUBLE),
                // A cast to NUMERIC would drop the fraction.
                BasicTypes.DECIMAL.castingAlone("DECFLOAT"),
                BasicTypes.BYTES.castingAlone("VARBINARY"),
                BasicTypes.object("uuid", UUID.class, Types.OTHER).castingAlone("UUID"),
                BasicTypes.DATE.castingAlone("DATE"),
                BasicTypes.TIME.castingAlone("TIME(9)"),
                BasicTypes.ZONED_TIME.castingAlone("TIME(9) WITH TIME ZONE"),
                TIMESTAMP,
                EITHER,
                BasicTypes.zoned(EITHER));
    }

    @Override
    public JdbcType column(String name, int jdbcType, int precision, int scale) {
        JdbcType type =
                switch (name.toUpperCase(Locale.ROOT)) {
                    case "TINYINT", "SMALLINT", "INTEGER" -> INTEGER.viewedAs(LONG);
                    case "BIGINT" -> LONG;
                    case "REAL" -> FLOAT;
                    case "DOUBLE PRECISION" -> DOUBLE;
                    // Its values are finite, and have the column's scale.
                    case "NUMERIC", "DECIMAL" -> of(BigDecimal.class).withReader(ResultSet::getBigDecimal);
                    case "DECFLOAT" -> of(BigDecimal.class);
                    case "BOOLEAN" -> BOOLEAN;
                    case "CHARACTER VARYING", "CHARACTER LARGE OBJECT" -> BasicTypes.text(TEXT);
                    case "CHARACTER", "VARCHAR_IGNORECASE" ->
                        BasicTypes.text(TEXT).matchingLoosely(true);
                    case "BINARY", "BINARY VARYING", "BINARY LARGE OBJECT", "JAVA_OBJECT" ->
                        BasicTypes.binary(of(byte[].class));
                    case "UUID" -> of(UUID.class);
                    case "JSON" -> JSON;
                    case "DATE" -> of(LocalDate.class);
                    case "TIME" -> of(LocalTime.class);
                    case "TIME WITH TIME ZONE" -> of(OffsetTime.class);
                    case "TIMESTAMP" -> BasicTypes.zoneless(TIMESTAMP);
                    case "TIMESTAMP WITH TIME ZONE" -> BasicTypes.zoned(ZONED);
                    default -> TEXT;
                };
        return type.named(name.toLowerCase(Locale.ROOT));
    }

    private static @Nullable Object readEither(ResultSet row, int column) throws SQLException {
        if (row.getMetaData().getColumnType(column) != Types.TIMESTAMP) {
            return row.getObject(column, OffsetDateTime.class);
        }
        LocalDateTime local = row.getObject(column, LocalDateTime.class);
        return local == null ? null : local.atOffset(ZoneOffset.UTC);
    }

    private static void bindEither(PreparedStatement statement, int position, Object value) throws SQLException {
        boolean zoneless = statement.getParameterMetaData().getParameterType(position) == Types.TIMESTAMP;
        statement.setObject(
                position,
                zoneless ? LocalDateTime.ofInstant(((OffsetDateTime) value).toInstant(), ZoneOffset.UTC) : value);
    }
}
