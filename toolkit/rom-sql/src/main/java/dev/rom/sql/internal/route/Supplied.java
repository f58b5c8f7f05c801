package dev.rom.sql.internal.route;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import org.springframework.jdbc.datasource.AbstractDataSource;

/** A data source that is a function. */
public final class Supplied extends AbstractDataSource {
    private final Opener opener;

    /** Gives a connection. */
    @FunctionalInterface
    public interface Opener {
        Connection open() throws SQLException;
    }

    public Supplied(Opener opener) {
        this.opener = opener;
    }

    @Override
    public Connection getConnection() throws SQLException {
        return opener.open();
    }

    @Override
    public Connection getConnection(String username, String password) throws SQLException {
        throw new SQLFeatureNotSupportedException("This data source takes its user from the pools behind it.");
    }
}
