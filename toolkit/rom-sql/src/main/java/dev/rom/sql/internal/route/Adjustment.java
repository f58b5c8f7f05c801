package dev.rom.sql.internal.route;

import java.sql.Connection;
import java.sql.SQLException;

/** Prepares a connection that has just left its pool. If it throws, it has closed the connection. */
@FunctionalInterface
public interface Adjustment {
    Connection apply(Connection connection) throws SQLException;
}
