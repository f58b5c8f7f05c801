package dev.rom.sql.internal.postgres;

import dev.rom.sql.dialect.Diagnostics;
import dev.rom.sql.internal.standard.StandardErrors;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;
import org.springframework.util.ClassUtils;

/** Reads the fields of the server's error, which do not depend on its language. */
final class PostgresErrors implements Diagnostics {
    static final boolean DRIVER_PRESENT =
            ClassUtils.isPresent("org.postgresql.util.PSQLException", PostgresErrors.class.getClassLoader());

    @Override
    public Diagnosis diagnose(SQLException failure) {
        Kind kind =
                switch (Objects.requireNonNullElse(failure.getSQLState(), "")) {
                    case "55P03" -> Kind.LOCK;
                    case "57P01", "57P02", "57P03", "57P05", "25P03", "25P04" -> Kind.CONNECTION;
                    case "23P01" -> Kind.CHECK;
                    // The driver's refusal of too many parameters. Only its first word is the same in every language.
                    case "22023" ->
                        String.valueOf(failure.getMessage()).startsWith("PreparedStatement")
                                ? Kind.LIMIT
                                : Kind.BAD_VALUE;
                    default -> StandardErrors.kind(failure);
                };
        return DRIVER_PRESENT ? Fields.read(failure, kind) : Diagnosis.of(kind);
    }

    /** Loaded only where the driver is. */
    private static final class Fields {
        private static final Pattern KEY = Pattern.compile("^[^(]*\\((.*?)\\)=\\(");

        private Fields() {}

        static Diagnosis read(SQLException failure, Kind kind) {
            ServerErrorMessage server = failure instanceof PSQLException own ? own.getServerErrorMessage() : null;
            if (server == null) {
                return Diagnosis.of(kind);
            }
            List<String> columns = Stream.ofNullable(server.getColumn()).toList();
            Matcher key = KEY.matcher(Objects.requireNonNullElse(server.getDetail(), ""));
            if (key.find()) {
                // An index on an expression, such as lower(email), is reported for the columns in it.
                columns = Pattern.compile("\"([^\"]+)\"|(?<!::)\\b(\\w++)(?!\\()")
                        .matcher(key.group(1))
                        .results()
                        .map(name -> Objects.requireNonNullElse(name.group(1), name.group()))
                        .toList();
            }
            return new Diagnosis(
                    kind,
                    Objects.requireNonNullElse(server.getTable(), ""),
                    Objects.requireNonNullElse(server.getConstraint(), ""),
                    columns);
        }
    }
}
