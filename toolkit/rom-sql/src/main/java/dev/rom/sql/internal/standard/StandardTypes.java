package dev.rom.sql.internal.standard;

import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.type.BasicTypes;
import dev.rom.sql.internal.type.ClassTypes;
import dev.rom.sql.internal.type.JdbcType;
import java.math.BigDecimal;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetTime;

/** JDBC's own types. */
final class StandardTypes extends ClassTypes {
    private static final JdbcType TEXT = BasicTypes.TEXT.castingAlone("VARCHAR(32672)");
    private static final JdbcType TIMESTAMP = BasicTypes.zoneless(BasicTypes.TIMESTAMP.castingAlone("TIMESTAMP"));
    private static final JdbcType ZONED = BasicTypes.ZONED_TIMESTAMP.castingAlone("TIMESTAMP WITH TIME ZONE");

    StandardTypes() {
        super(
                Types.NULL,
                TEXT,
                BasicTypes.json(TEXT),
                BasicTypes.uuidAsText(TEXT),
                BasicTypes.BYTES,
                BasicTypes.checked(BasicTypes.BOOLEAN).castingAlone("BOOLEAN"),
                BasicTypes.checked(BasicTypes.INTEGER).castingAlone("INTEGER"),
                BasicTypes.checked(BasicTypes.LONG).castingAlone("BIGINT"),
                BasicTypes.checked(BasicTypes.FLOAT).castingAlone("REAL"),
                BasicTypes.checked(BasicTypes.DOUBLE).castingAlone("DOUBLE PRECISION"),
                BasicTypes.DECIMAL.withCast("DECIMAL(31, 10)"),
                BasicTypes.DATE.castingAlone("DATE"),
                BasicTypes.TIME.castingAlone("TIME"),
                BasicTypes.ZONED_TIME.castingAlone("TIME WITH TIME ZONE"),
                TIMESTAMP,
                ZONED,
                BasicTypes.view(TIMESTAMP, Instant.class));
    }

    @Override
    public SqlType column(String name, int jdbcType, int precision, int scale) {
        JdbcType type =
                switch (jdbcType) {
                    case Types.BIT, Types.BOOLEAN -> of(Boolean.class);
                    case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> of(Integer.class);
                    case Types.BIGINT -> of(Long.class);
                    case Types.REAL -> of(Float.class);
                    case Types.FLOAT, Types.DOUBLE -> of(Double.class);
                    case Types.NUMERIC, Types.DECIMAL -> of(BigDecimal.class);
                    case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB ->
                        BasicTypes.binary(BasicTypes.BYTES);
                    case Types.DATE -> of(LocalDate.class);
                    case Types.TIME -> of(LocalTime.class);
                    case Types.TIME_WITH_TIMEZONE -> of(OffsetTime.class);
                    case Types.TIMESTAMP -> TIMESTAMP;
                    case Types.TIMESTAMP_WITH_TIMEZONE -> BasicTypes.zoned(ZONED);
                    default -> BasicTypes.text(TEXT);
                };
        return type.named(name);
    }
}
