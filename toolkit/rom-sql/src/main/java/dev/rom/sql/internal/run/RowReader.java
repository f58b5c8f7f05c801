package dev.rom.sql.internal.run;

import dev.rom.core.error.ConversionException;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.RowMapping;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.render.Renderer;
import dev.rom.sql.internal.type.JdbcType;
import dev.rom.sql.internal.type.Unreadable;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the current row of a result through one composed method handle. */
public final class RowReader<T> {
    private static final MethodType READ = MethodType.methodType(Object.class, ResultSet.class, int.class);

    private final Schema schema;
    private final List<Output> outputs;
    private final SqlType[] types;
    private final RowMapping<T> mapping;
    private final MethodHandle handle;

    public RowReader(Renderer renderer, Schema schema, List<Output> outputs, RowMapping<T> mapping) {
        this.schema = schema;
        this.outputs = outputs;
        this.types =
                outputs.stream().map(output -> renderer.type(output.type())).toArray(SqlType[]::new);
        this.mapping = mapping;
        this.handle = mapping.compile(ResultSet.class, new Getters(types));
    }

    /** Returns a reader of rows as arrays of stored values. */
    public static RowReader<@Nullable Object[]> raw(Renderer renderer, Schema schema, List<Output> outputs) {
        return new RowReader<>(renderer, schema, outputs, new RowMapping<@Nullable Object[]>() {
            @Override
            public @Nullable Object[] map(@Nullable Object[] row) {
                return row.clone();
            }

            @Override
            public MethodHandle compile(Class<?> rowType, RowMapping.Getters getters) {
                SqlType[] types = outputs.stream()
                        .map(output -> renderer.type(output.type()))
                        .toArray(SqlType[]::new);
                return find("cells", Object[].class, SqlType[].class, ResultSet.class)
                        .bindTo(types)
                        .asType(MethodType.methodType(Object.class, ResultSet.class));
            }
        });
    }

    @SuppressWarnings("unchecked")
    T read(ResultSet row) throws SQLException {
        try {
            return (T) (Object) handle.invokeExact(row);
        } catch (Unreadable e) {
            throw unreadable(e);
        } catch (SQLException | RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new ConversionException("A row of relation '" + schema.relation() + "' could not be mapped.", e);
        }
    }

    @Nullable
    Object[] stored(ResultSet row) throws SQLException {
        try {
            return cells(types, row);
        } catch (Unreadable e) {
            throw unreadable(e);
        }
    }

    T map(@Nullable Object[] stored) {
        return mapping.map(stored);
    }

    private ConversionException unreadable(Unreadable failure) {
        Output output = outputs.get(failure.column() - 1);
        return new ConversionException("Attribute '" + output.name() + "' of relation '" + schema.relation()
                + "' holds a value (" + output.type().name() + ") that does not fit " + failure.getMessage()
                + " without loss. Declare the attribute with a type that holds it, or mend the data.");
    }

    static @Nullable Object[] cells(SqlType[] types, ResultSet row) throws SQLException {
        @Nullable Object[] cells = new Object[types.length];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = types[i].read(row, i + 1);
        }
        return cells;
    }

    private static MethodHandle find(String name, Class<?> result, Class<?>... parameters) {
        try {
            return MethodHandles.lookup().findStatic(RowReader.class, name, MethodType.methodType(result, parameters));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }

    static int intAt(ResultSet row, int column, Supplier<RuntimeException> onNull) throws SQLException {
        int value = row.getInt(column);
        requireValue(value == 0, row, onNull);
        return value;
    }

    static long longAt(ResultSet row, int column, Supplier<RuntimeException> onNull) throws SQLException {
        long value = row.getLong(column);
        requireValue(value == 0, row, onNull);
        return value;
    }

    static float floatAt(ResultSet row, int column, Supplier<RuntimeException> onNull) throws SQLException {
        float value = row.getFloat(column);
        requireValue(value == 0, row, onNull);
        return value;
    }

    static double doubleAt(ResultSet row, int column, Supplier<RuntimeException> onNull) throws SQLException {
        double value = row.getDouble(column);
        requireValue(value == 0, row, onNull);
        return value;
    }

    static boolean booleanAt(ResultSet row, int column, Supplier<RuntimeException> onNull) throws SQLException {
        boolean value = row.getBoolean(column);
        requireValue(!value, row, onNull);
        return value;
    }

    private static void requireValue(boolean zero, ResultSet row, Supplier<RuntimeException> onNull)
            throws SQLException {
        if (zero && row.wasNull()) {
            throw onNull.get();
        }
    }

    private static final class Getters implements RowMapping.Getters {
        private final SqlType[] types;

        Getters(SqlType[] types) {
            this.types = types;
        }

        @Override
        public MethodHandle boxed(int output) {
            JdbcType.Reader reader = types[output] instanceof JdbcType own ? own.reader() : types[output]::read;
            try {
                MethodHandle read = MethodHandles.lookup().findVirtual(JdbcType.Reader.class, "read", READ);
                return MethodHandles.insertArguments(read.bindTo(reader), 1, output + 1);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("read", e);
            }
        }

        @Override
        public @Nullable MethodHandle primitive(int output, Class<?> primitive, Supplier<RuntimeException> onNull) {
            if (!(types[output] instanceof JdbcType own && own.isDirect())) {
                return null;
            }
            MethodHandle read = find(primitive.getName() + "At", primitive, ResultSet.class, int.class, Supplier.class);
            return MethodHandles.insertArguments(read, 1, output + 1, onNull);
        }
    }
}
