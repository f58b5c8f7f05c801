package dev.rom.sql.internal.run;

import java.sql.Connection;
import java.sql.SQLException;

/** A dialect that must adjust the driver's side of each connection before it is used. */
public interface ConnectionSetup {
    void setUp(Connection connection) throws SQLException;
}
