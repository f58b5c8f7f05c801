package dev.rom.sql.internal.route;

import java.sql.SQLException;

/** Takes back what was done to a connection. */
@FunctionalInterface
public interface Undo {
    void run() throws SQLException;
}
