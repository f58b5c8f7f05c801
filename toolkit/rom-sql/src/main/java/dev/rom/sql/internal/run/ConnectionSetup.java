package dev.rom.sql.internal.run;

import java.sql.Connection;
import java.sql.SQLException;

/** A dialect that must adjust the driver's side of each connection before it is used. */
public interface ConnectionSetup {
    void setUp(Connection connection) throws SQLException;

    /** Hears that a transaction has gone back to a savepoint after a failure, and may go on. */
    default void recovered(Connection connection) throws SQLException {}
}
