package dev.rom.sql.internal.type;

import dev.rom.core.error.ConversionException;
import dev.rom.core.schema.JsonText;
import dev.rom.core.schema.StoredType;
import dev.rom.sql.dialect.SqlType;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.DateTimeException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A type that is put together from functions. Each {@code with} method returns a changed copy. */
public final class JdbcType implements SqlType {
    private final String name;
    private final Class<?> javaType;
    private final int jdbcType;
    private Reader reader;
    private Binder binder;
    private UnaryOperator<Object> encoder = UnaryOperator.identity();
    private UnaryOperator<Object> storing = UnaryOperator.identity();
    private Function<Class<?>, @Nullable JdbcType> views = wanted -> null;
    private @Nullable String cast;
    private String placeholder = "?";
    private String alone = "?";
    private String selection = "{0}";
    private @Nullable SqlType element;
    private List<String> labels = List.of();
    private boolean loose;
    private boolean direct;
    private boolean refuses;

    /** Reads a column. */
    @FunctionalInterface
    public interface Reader {
        @Nullable
        Object read(ResultSet row, int column) throws SQLException;
    }

    /** Binds an encoded value. */
    @FunctionalInterface
    public interface Binder {
        void bind(PreparedStatement statement, int position, Object value) throws SQLException;
    }

    /** Takes the constant of {@link Types} by which a null is bound. */
    public JdbcType(String name, Class<?> javaType, int jdbcType, Reader reader, Binder binder) {
        this.name = name;
        this.javaType = javaType;
        this.jdbcType = jdbcType;
        this.reader = reader;
        this.binder = binder;
        this.refuses = reader instanceof Readers.Checking;
    }

    /** Returns a value in the form that the driver is given. */
    public static Object encode(SqlType type, Object value) {
        return type instanceof JdbcType own ? own.encoded(value) : value;
    }

    /** Returns the length of a value that may be long, and otherwise 0. */
    public static int size(@Nullable Object value) {
        if (value instanceof String text) {
            return text.length();
        }
        return value instanceof byte[] bytes
                ? bytes.length
                : value instanceof JsonText json ? json.text().length() : 0;
    }

    /** Returns the type for values that are written to a column, and not just compared with it. */
    public static SqlType forStoring(SqlType type) {
        return type instanceof JdbcType own && own.storing != UnaryOperator.identity()
                ? own.withEncoder(value -> own.encoder.apply(own.storing.apply(value)))
                : type;
    }

    public JdbcType named(String value) {
        return copy(value, javaType, jdbcType);
    }

    /** Returns the same stored values as another class. A value that the first function refuses is unreadable. */
    public JdbcType mapped(Class<?> type, UnaryOperator<Object> decode, UnaryOperator<Object> encode) {
        JdbcType copy = copy(name, type, jdbcType);
        copy.reader = Readers.converting(reader, type, decode);
        copy.encoder = value -> encoder.apply(encode.apply(value));
        copy.storing = UnaryOperator.identity();
        copy.refuses = true;
        copy.direct = false;
        return copy;
    }

    /** As {@link #mapped}, for a first function that takes every value. */
    JdbcType alwaysMapped(Class<?> type, UnaryOperator<Object> decode, UnaryOperator<Object> encode) {
        return mapped(type, decode, encode).with(copy -> copy.refuses = refuses);
    }

    /** Tells whether a column of a type can hold a value that cannot be read as it. */
    public static boolean mayRefuse(SqlType type) {
        return !(type instanceof JdbcType own) || own.refuses || (own.element != null && mayRefuse(own.element));
    }

    public JdbcType withReader(Reader value) {
        return with(copy -> {
            copy.reader = value;
            copy.refuses = value instanceof Readers.Checking;
            copy.direct = false;
        });
    }

    public JdbcType withBinder(int nullType, Binder value) {
        JdbcType copy = copy(name, javaType, nullType);
        copy.binder = value;
        return copy;
    }

    public JdbcType withEncoder(UnaryOperator<Object> value) {
        return with(copy -> copy.encoder = value);
    }

    public JdbcType withStoring(UnaryOperator<Object> value) {
        return with(copy -> copy.storing = value);
    }

    public JdbcType withViews(Function<Class<?>, @Nullable JdbcType> value) {
        return with(copy -> copy.views = value);
    }

    /** Returns this type with the given ones as its views, and as each other's. */
    public JdbcType viewedAs(JdbcType... others) {
        List<JdbcType> family =
                Stream.concat(Stream.of(this), Stream.of(others)).toList();
        return withViews(wanted -> family.stream()
                .filter(type -> type.javaType == wanted)
                .findFirst()
                .orElse(null));
    }

    /** Returns this type and each of its views changed alike. */
    public JdbcType throughViews(UnaryOperator<JdbcType> change) {
        return change.apply(this).withViews(wanted -> {
            JdbcType view = views.apply(wanted);
            return view == null ? null : change.apply(view);
        });
    }

    public JdbcType withCast(@Nullable String value) {
        return with(copy -> copy.cast = value);
    }

    /** Sets the cast, and puts it around a placeholder that stands alone. */
    public JdbcType castingAlone(String value) {
        return withCast(value).withPlaceholders(placeholder, "CAST(? AS " + value + ")");
    }

    public JdbcType withPlaceholders(String inContext, String standingAlone) {
        return with(copy -> {
            copy.placeholder = inContext;
            copy.alone = standingAlone;
        });
    }

    public JdbcType withSelection(String value) {
        return with(copy -> copy.selection = value);
    }

    public JdbcType withElement(SqlType value) {
        return with(copy -> copy.element = value);
    }

    public JdbcType withLabels(List<String> value) {
        return with(copy -> copy.labels = List.copyOf(value));
    }

    public JdbcType matchingLoosely(boolean value) {
        return with(copy -> copy.loose = value);
    }

    /** Declares that the driver's getter for the primitive of this type reads every value exactly. */
    JdbcType readDirectly() {
        return with(copy -> copy.direct = true);
    }

    /** Returns the type for a value that the database computes, which may not be of the column's type any more. */
    public static SqlType forComputed(SqlType type) {
        if (type instanceof JdbcType own && own.javaType == BigDecimal.class && !own.refuses) {
            return own.withReader(Readers.exact(BigDecimal.class, Readers::toDecimal));
        }
        if (!(type instanceof JdbcType own
                && own.direct
                && (own.javaType == Integer.class || own.javaType == Long.class))) {
            return type;
        }
        return own.withReader(Readers.converting(
                ResultSet::getBigDecimal,
                own.javaType,
                own.javaType == Long.class ? Readers::toLong : Readers::toInteger));
    }

    public boolean isDirect() {
        return direct;
    }

    public Reader reader() {
        return reader;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Class<?> javaType() {
        return javaType;
    }

    @Override
    public Optional<StoredType> as(Class<?> wanted) {
        if (wanted == javaType) {
            return Optional.of(this);
        }
        JdbcType view = views.apply(wanted);
        return view == null
                ? Optional.empty()
                : Optional.of(view.named(name)
                        .matchingLoosely(view.loose || (loose && wanted == String.class))
                        .withViews(other -> other == javaType ? this : views.apply(other)));
    }

    @Override
    public Optional<StoredType> elementType() {
        return Optional.ofNullable(element);
    }

    @Override
    public List<String> labels() {
        return labels;
    }

    @Override
    public boolean matchesLoosely() {
        return loose;
    }

    @Override
    public @Nullable Object read(ResultSet row, int column) throws SQLException {
        return reader.read(row, column);
    }

    @Override
    public void bind(PreparedStatement statement, int position, @Nullable Object value) throws SQLException {
        if (value == null) {
            statement.setNull(position, jdbcType);
        } else {
            binder.bind(statement, position, encoded(value));
        }
    }

    private Object encoded(Object value) {
        try {
            return encoder.apply(value);
        } catch (DateTimeException beyond) {
            throw new ConversionException(
                    "This " + value.getClass().getSimpleName() + " is beyond the times that the database has."
                            + " For an open end, leave the condition out or store null.");
        }
    }

    @Override
    public @Nullable String cast() {
        return cast;
    }

    @Override
    public String placeholder(boolean standingAlone) {
        return standingAlone ? alone : placeholder;
    }

    @Override
    public String selection() {
        return selection;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof JdbcType type
                        && name.equals(type.name)
                        && javaType == type.javaType
                        && loose == type.loose
                        && Objects.equals(cast, type.cast)
                        && Objects.equals(element, type.element)
                        && labels.equals(type.labels));
    }

    @Override
    public int hashCode() {
        return name.hashCode() * 31 + javaType.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }

    private JdbcType with(Consumer<JdbcType> change) {
        JdbcType copy = copy(name, javaType, jdbcType);
        change.accept(copy);
        return copy;
    }

    private JdbcType copy(String newName, Class<?> newType, int nullType) {
        JdbcType copy = new JdbcType(newName, newType, nullType, reader, binder);
        copy.encoder = encoder;
        copy.storing = storing;
        copy.views = views;
        copy.cast = cast;
        copy.placeholder = placeholder;
        copy.alone = alone;
        copy.selection = selection;
        copy.element = element;
        copy.labels = labels;
        copy.loose = loose;
        copy.direct = direct;
        copy.refuses = refuses;
        return copy;
    }
}
