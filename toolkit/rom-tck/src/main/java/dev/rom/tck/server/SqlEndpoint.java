package dev.rom.tck.server;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How to reach a SQL server as a user that may create databases.
 *
 * @param options the URL's parameters other than the credentials, with their question mark, or nothing
 */
record SqlEndpoint(String driver, String address, String database, String options, String username, String password) {
    static final String USERNAME = "rom";
    static final String PASSWORD = "test-only-s3cret";

    private static final Pattern URL = Pattern.compile("jdbc:\\w+://([^/?@]+)/?([^?]*)\\??(.*)");

    static SqlEndpoint local(String driver, int port, String database) {
        return new SqlEndpoint(driver, Loopback.HOST + ":" + port, database, "", USERNAME, PASSWORD);
    }

    static SqlEndpoint parse(String driver, String url) {
        Matcher parts = URL.matcher(url);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "Expected a URL of the form jdbc:" + driver + "://HOST:PORT/DATABASE?user=NAME&password=SECRET.");
        }
        String username = "";
        String password = "";
        StringJoiner options = new StringJoiner("&", "?", "").setEmptyValue("");
        for (String parameter : parts.group(3).split("&", -1)) {
            if (parameter.startsWith("user=")) {
                username = value(parameter);
            } else if (parameter.startsWith("password=")) {
                password = value(parameter);
            } else if (!parameter.isEmpty()) {
                options.add(parameter);
            }
        }
        return new SqlEndpoint(driver, parts.group(1), parts.group(2), options.toString(), username, password);
    }

    String url(String urlDriver, String urlDatabase) {
        return "jdbc:" + urlDriver + "://" + address + "/" + urlDatabase + options;
    }

    void execute(String... sql) {
        try (Connection connection = DriverManager.getConnection(url(driver, database), username, password);
                Statement statement = connection.createStatement()) {
            for (String each : sql) {
                statement.execute(each);
            }
        } catch (SQLException e) {
            throw new IllegalStateException(this + " failed: " + e.getMessage(), e);
        }
    }

    @Override
    public String toString() {
        return driver + " at " + address;
    }

    private static String value(String parameter) {
        return URLDecoder.decode(parameter.substring(parameter.indexOf('=') + 1), StandardCharsets.UTF_8);
    }
}
