package dev.rom.sql.internal.shard;

import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.dialect.TypeSystem;
import dev.rom.sql.internal.postgres.TypedLiteral;
import dev.rom.sql.internal.type.BasicTypes;
import dev.rom.sql.internal.type.JdbcType;
import dev.rom.sql.internal.type.Readers;
import java.sql.Date;
import java.sql.ResultSet;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.Objects;
import java.util.function.Function;

/**
 * PostgreSQL's types, made to survive the engine. It forgets the SQL type that a value was bound with, and passes times
 * through {@code java.sql} classes, which lose microseconds and depend on the JVM's zone.
 */
final class ShardTypes implements TypeSystem {
    private final TypeSystem postgres;

    ShardTypes(TypeSystem postgres) {
        this.postgres = postgres;
    }

    @Override
    public SqlType of(Class<?> javaType) {
        return adapted(postgres.of(javaType), false);
    }

    @Override
    public SqlType column(String name, int jdbcType, int precision, int scale) {
        return adapted(postgres.column(name, jdbcType, precision, scale), false);
    }

    /** Takes whether the engine routes by the value, which it can only if that is a plain Java object. */
    static SqlType adapted(SqlType type, boolean routes) {
        if (!(type instanceof JdbcType given)) {
            return type;
        }
        JdbcType bound = routes ? routable(given) : given;
        JdbcType read =
                switch (Objects.requireNonNullElse(given.cast(), "")) {
                    case "timestamp" ->
                        BasicTypes.zoneless(asText(bound, text -> LocalDateTime.parse(text.replace(' ', 'T'))));
                    case "date" ->
                        bound.withReader(Readers.converting(
                                ResultSet::getDate, LocalDate.class, day -> ((Date) day).toLocalDate()));
                    case "time" -> asText(bound, LocalTime::parse);
                    case "timetz" ->
                        asText(bound, text -> OffsetTime.parse(text.matches(".*[+-]\\d\\d") ? text + ":00" : text));
                    default -> bound;
                };
        String name = given.elementType().isPresent() ? given.name() : given.cast();
        boolean literal = !given.placeholder(true).equals("?") && !"text".equals(name);
        if (routes || !literal || name == null) {
            return read;
        }
        return read.throughViews(view -> view.withBinder(
                Types.OTHER, (statement, position, value) -> TypedLiteral.bind(statement, position, name, value)));
    }

    private static JdbcType asText(JdbcType type, Function<String, Object> parse) {
        return type.withSelection("CAST({0} AS text)")
                .withReader(
                        Readers.converting(ResultSet::getString, type.javaType(), text -> parse.apply((String) text)));
    }

    private static JdbcType routable(JdbcType type) {
        if (type.javaType() == Integer.class) {
            // A negative Long hashes to another shard than the same Integer, and comparisons bind a Long.
            return type.throughViews(view -> view.withBinder(Types.INTEGER, (statement, position, value) -> {
                long number = ((Number) value).longValue();
                statement.setObject(position, number == (int) number ? (Object) (int) number : (Object) number);
            }));
        }
        if (Temporal.class.isAssignableFrom(type.javaType())) {
            return type.throughViews(view -> view.withBinder(
                    Types.OTHER,
                    (statement, position, value) -> statement.setObject(
                            position, value instanceof Instant instant ? instant.atOffset(ZoneOffset.UTC) : value)));
        }
        return type;
    }
}
