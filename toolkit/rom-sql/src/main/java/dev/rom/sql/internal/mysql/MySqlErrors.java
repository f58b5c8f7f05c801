package dev.rom.sql.internal.mysql;

import dev.rom.sql.dialect.Diagnostics;
import dev.rom.sql.internal.standard.StandardErrors;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.core.NestedExceptionUtils;

/** Reads the server's error numbers, and the names at the end of its messages, after any value. */
final class MySqlErrors implements Diagnostics {
    private static final Pattern KEY = Pattern.compile("'(?:[^'.]*\\.)?([^']*)'$");
    private static final Pattern FOREIGN_TABLE = Pattern.compile("`([^`]*)`, CONSTRAINT `");
    private static final Pattern CONSTRAINT = Pattern.compile("(?i)constraint [`']([^`']*)[`']");
    private static final Pattern FOREIGN_COLUMNS = Pattern.compile("FOREIGN KEY \\(`(.*?)`\\)");
    private static final Pattern COLUMN = Pattern.compile("(?i)(?:column|field) (?:`[^`]*`\\.)*[`']([^`']*)[`']");

    @Override
    public Diagnosis diagnose(SQLException failure) {
        return switch (failure.getErrorCode()) {
            case 1062, 1586 -> new Diagnosis(Kind.UNIQUE, "", StandardErrors.last(KEY, failure), List.of());
            case 1216, 1217, 1451, 1452 ->
                new Diagnosis(
                        Kind.FOREIGN_KEY,
                        StandardErrors.last(FOREIGN_TABLE, failure),
                        StandardErrors.last(CONSTRAINT, failure),
                        List.of(StandardErrors.last(FOREIGN_COLUMNS, failure).split("`, `", -1)));
            case 3819, 4025 -> check(StandardErrors.last(CONSTRAINT, failure));
            case 1048, 1364, 1423 -> ofColumn(Kind.NOT_NULL, failure);
            case 1406 -> ofColumn(Kind.TOO_LONG, failure);
            case 1264, 1690 -> ofColumn(Kind.OUT_OF_RANGE, failure);
            case 1265, 1292, 1365, 1366, 3140 -> ofColumn(Kind.BAD_VALUE, failure);
            // A time that is none, text that a character set cannot hold, a view's check, another system of
            // coordinates.
            case 1300, 1369, 1411, 1525, 3643, 3854, 3988 -> Diagnosis.of(Kind.BAD_VALUE);
            case 1020, 1213 -> Diagnosis.of(Kind.CONFLICT);
            case 1205, 3572 -> Diagnosis.of(Kind.LOCK);
            case 1317, 1969, 3024 -> Diagnosis.of(Kind.TIMEOUT);
            case 1053, 1927, 4031 -> Diagnosis.of(Kind.CONNECTION);
            case 1038, 1116, 1117, 1153, 1197, 1206, 1390, 1436, 1473, 1931, 3008, 3636 -> Diagnosis.of(Kind.LIMIT);
            default -> Diagnosis.of(isRefusal(failure.getErrorCode()) ? Kind.STATEMENT : ofDriver(failure));
        };
    }

    /** Tells the faults of a statement whose SQLSTATE says nothing, or blames the data. */
    private static boolean isRefusal(int code) {
        return switch (code) {
            // An ambiguous name, the wrong number of columns, wrong arguments or operands.
            case 1052, 1136, 1210, 1222, 1241, 4078 -> true;
            // Collations that do not mix.
            case 1267, 1270, 1271 -> true;
            // A table, view or column that cannot be written, or not by this statement.
            case 1093, 1175, 1288, 1348, 1356, 1393, 1394, 1395, 1442, 1443, 1471, 1906, 3105 -> true;
            // A server that only reads.
            case 1290, 1836 -> true;
            // An aggregate, a window or an order where it may not stand.
            case 1111, 3028, 3029, 3065, 3066, 3593, 3594 -> true;
            // What the step of a recursion may not do.
            case 3573, 3574, 3575, 3576, 3577 -> true;
            default -> false;
        };
    }

    /** Connector/J gives no telling state to a stream that breaks, nor to a statement that is too large to send. */
    private static Kind ofDriver(SQLException failure) {
        Kind kind = StandardErrors.kind(failure);
        if (failure.getClass().getSimpleName().equals("PacketTooBigException")) {
            return Kind.LIMIT;
        }
        return kind == Kind.OTHER && NestedExceptionUtils.getRootCause(failure) instanceof IOException
                ? Kind.CONNECTION
                : kind;
    }

    /** MariaDB calls the check of a column {@code table.column}. */
    private static Diagnosis check(String name) {
        String own = name.substring(name.indexOf('.') + 1);
        return new Diagnosis(Kind.CHECK, "", own, name.contains(".") ? List.of(own) : List.of());
    }

    private static Diagnosis ofColumn(Kind kind, SQLException failure) {
        return new Diagnosis(kind, "", "", List.of(StandardErrors.last(COLUMN, failure)));
    }
}
