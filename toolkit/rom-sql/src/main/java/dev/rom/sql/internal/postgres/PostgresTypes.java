package dev.rom.sql.internal.postgres;

import dev.rom.core.schema.JsonText;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.type.BasicTypes;
import dev.rom.sql.internal.type.ClassTypes;
import dev.rom.sql.internal.type.JdbcType;
import dev.rom.sql.internal.type.Readers;
import dev.rom.sql.internal.type.Unreadable;
import dev.rom.sql.postgres.Range;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * PostgreSQL's types. What JDBC has no setter for is sent as a literal of no stated type, which the server reads as
 * the type of the column that it meets. So text also suits an enum, and an instant a column with or without a zone.
 */
final class PostgresTypes extends ClassTypes {
    private static final JdbcType.Binder LITERAL = (s, i, v) -> s.setObject(i, Literals.of(v), Types.OTHER);
    private static final JdbcType ANY_TEXT = literal(BasicTypes.TEXT, "text");
    private static final JdbcType BOOLEAN = BasicTypes.BOOLEAN.withCast("boolean");
    private static final JdbcType INTEGER = BasicTypes.INTEGER.withCast("integer");
    private static final JdbcType LONG = BasicTypes.LONG.withCast("bigint");
    private static final JdbcType FLOAT = BasicTypes.FLOAT.withCast("real");
    private static final JdbcType DOUBLE = BasicTypes.DOUBLE.withCast("double precision");
    private static final JdbcType ZONED = literal(BasicTypes.ZONED_TIMESTAMP, "timestamptz");
    private static final JdbcType INSTANT = BasicTypes.zoned(ZONED).withEncoder(UnaryOperator.identity());
    private static final JdbcType TIMESTAMP = literal(BasicTypes.TIMESTAMP, "timestamp");

    PostgresTypes() {
        super(
                Types.OTHER,
                ANY_TEXT,
                BasicTypes.json(ANY_TEXT).castingAlone("jsonb"),
                BasicTypes.checked(BOOLEAN),
                BasicTypes.checked(INTEGER),
                BasicTypes.checked(LONG),
                BasicTypes.checked(FLOAT),
                BasicTypes.checked(DOUBLE),
                BasicTypes.DECIMAL.withCast("numeric"),
                BasicTypes.BYTES.withCast("bytea"),
                literal(BasicTypes.object("uuid", UUID.class, Types.OTHER), "uuid")
                        .withReader(Readers.exact(UUID.class, Readers::toUuid)),
                literal(BasicTypes.DATE, "date"),
                literal(BasicTypes.TIME, "time"),
                literal(BasicTypes.ZONED_TIME, "timetz"),
                TIMESTAMP,
                ZONED,
                INSTANT);
    }

    static boolean isText(String cast) {
        return cast.equals("text") || cast.equals("bpchar");
    }

    private static JdbcType literal(JdbcType type, String cast) {
        return type.withBinder(Types.OTHER, LITERAL).castingAlone(cast);
    }

    @Override
    public JdbcType column(String name, int jdbcType, int precision, int scale) {
        return jdbcType == Types.ARRAY && name.startsWith("_")
                ? array(base(name.substring(1), null))
                : base(name, null);
    }

    /** Takes the name that the catalog has for a type, and the one that a cast needs if the type is not built in. */
    JdbcType base(String name, @Nullable String cast) {
        JdbcType type =
                switch (name) {
                    case "int2", "int4", "serial", "smallserial" -> INTEGER.viewedAs(LONG.withCast("integer"));
                    case "int8", "bigserial" -> LONG;
                    case "oid" -> literal(LONG, "oid");
                    case "float4" -> FLOAT;
                    case "float8" -> DOUBLE;
                    case "numeric" -> of(BigDecimal.class);
                    case "bool" -> BOOLEAN;
                    case "text", "varchar" -> BasicTypes.text(ANY_TEXT);
                    case "bpchar" ->
                        BasicTypes.text(ANY_TEXT.castingAlone("bpchar")).matchingLoosely(true);
                    case "citext" -> BasicTypes.text(other(cast)).matchingLoosely(true);
                    case "bytea" -> BasicTypes.binary(of(byte[].class));
                    case "uuid" ->
                        of(UUID.class)
                                .withReader(ResultSet::getObject)
                                .withBinder(Types.OTHER, PreparedStatement::setObject);
                    case "json", "jsonb" -> of(JsonText.class).castingAlone(name);
                    case "date" -> of(LocalDate.class);
                    case "time" -> of(LocalTime.class);
                    case "timetz" -> of(OffsetTime.class);
                    case "timestamp" -> BasicTypes.zoneless(TIMESTAMP);
                    case "timestamptz" -> INSTANT;
                    case "interval" -> interval(other("interval"));
                    // A cast to bit would cut the value to one.
                    case "bit" -> other("varbit");
                    case "inet" -> address(other(name).matchingLoosely(true));
                    case "int4range" -> range(name, Integer::valueOf);
                    case "int8range" -> range(name, Long::valueOf);
                    case "numrange" -> range(name, BigDecimal::new);
                    case "daterange" ->
                        range(name, text -> Literals.timestamp(text).toLocalDate());
                    case "tsrange" ->
                        range(name, text -> Literals.timestamp(text).toLocalDateTime());
                    case "tstzrange" ->
                        range(name, text -> Literals.timestamp(text).toInstant());
                    default -> other(cast);
                };
        return type.named(name);
    }

    /** Returns the type of arrays, as lists. One of several dimensions is a list of lists. */
    JdbcType array(JdbcType element) {
        JdbcType type = new JdbcType(
                        element.name() + "[]",
                        List.class,
                        Types.OTHER,
                        (row, column) -> elements(row, column, column, element),
                        LITERAL)
                .withEncoder(
                        value -> Literals.array(((List<?>) value).toArray(), item -> JdbcType.encode(element, item)))
                .withElement(element);
        String cast = element.name().equals("varchar")
                ? "varchar"
                : element.name().equals("int2") ? "smallint" : element.cast();
        return cast == null ? type : type.castingAlone(cast + "[]");
    }

    private static JdbcType other(@Nullable String cast) {
        return cast == null ? ANY_TEXT.withCast(null).withPlaceholders("?", "?") : ANY_TEXT.castingAlone(cast);
    }

    private static JdbcType range(String cast, Function<String, Object> bound) {
        JdbcType text = other(cast);
        return text.mapped(Range.class, value -> Literals.range((String) value, bound), Literals::of)
                .viewedAs(text);
    }

    private static JdbcType address(JdbcType text) {
        return text.viewedAs(
                text.mapped(java.net.InetAddress.class, value -> Literals.address((String) value), Literals::of));
    }

    private static JdbcType interval(JdbcType text) {
        return text.viewedAs(
                text.mapped(Duration.class, value -> Literals.duration((String) value), Object::toString),
                text.mapped(Period.class, value -> Literals.period((String) value), Object::toString));
    }

    private static @Nullable Object elements(ResultSet row, int column, int reported, SqlType element)
            throws SQLException {
        java.sql.Array array = row.getArray(column);
        if (array == null) {
            return null;
        }
        List<@Nullable Object> values = new ArrayList<>();
        try (ResultSet items = array.getResultSet()) {
            boolean nested = items.getMetaData().getColumnType(2) == Types.ARRAY;
            while (items.next()) {
                values.add(nested ? elements(items, 2, reported, element) : element.read(items, 2));
            }
        } catch (Unreadable e) {
            throw new Unreadable(reported, element.javaType());
        }
        return Collections.unmodifiableList(values);
    }
}
