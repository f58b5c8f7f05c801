package dev.rom.sql.internal.postgres;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.postgresql.util.PGobject;

/** Binds a value as an object that carries its type, for where nothing else would reach the driver. */
public final class TypedLiteral {
    private TypedLiteral() {}

    public static void bind(PreparedStatement statement, int position, String type, Object value) throws SQLException {
        PGobject literal = new PGobject();
        literal.setType(type);
        literal.setValue(Literals.of(value));
        statement.setObject(position, literal);
    }
}
