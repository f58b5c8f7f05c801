package dev.rom.sql.internal.type;

import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.dialect.TypeSystem;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A type system whose types for Java classes are a table. */
public abstract class ClassTypes implements TypeSystem {
    private final Map<Class<?>, JdbcType> byClass = new HashMap<>();
    private final JdbcType any;

    /** Takes a type for each class that ROM may ask for, and the constant by which an untyped null is bound. */
    protected ClassTypes(int nullType, JdbcType... types) {
        for (JdbcType type : types) {
            byClass.put(type.javaType(), type.named(type.javaType().getSimpleName()));
        }
        any = new JdbcType("Object", Object.class, nullType, this::readAny, (statement, position, value) -> {
            JdbcType type = byClass.get(value.getClass());
            if (type == null) {
                statement.setObject(position, value);
            } else {
                type.bind(statement, position, value);
            }
        });
    }

    @Override
    public JdbcType of(Class<?> javaType) {
        return byClass.getOrDefault(javaType, any);
    }

    /** Reads a value of no known type, never as one of the driver's classes or of those that have a time zone. */
    private @Nullable Object readAny(ResultSet row, int column) throws SQLException {
        Object value = row.getObject(column);
        if (value instanceof Short || value instanceof Byte) {
            return ((Number) value).intValue();
        }
        if (value == null
                || value instanceof Number
                || value instanceof String
                || value instanceof Boolean
                || value instanceof byte[]) {
            return value;
        }
        ResultSetMetaData columns = row.getMetaData();
        SqlType type = column(columns.getColumnTypeName(column), columns.getColumnType(column), 0, 0);
        if (type.javaType() == Object.class || !type.selection().equals("{0}")) {
            type = of(value instanceof java.sql.Timestamp ? LocalDateTime.class : value.getClass());
        }
        return type.javaType() == Object.class ? value : type.read(row, column);
    }
}
