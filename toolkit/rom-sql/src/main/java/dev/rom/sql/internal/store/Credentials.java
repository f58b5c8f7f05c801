package dev.rom.sql.internal.store;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A login whose password is out of its URL, which drivers, pools and Flyway write to their logs and errors. */
public final class Credentials {
    private static final Pattern SERVER =
            Pattern.compile("(?s)(jdbc:(postgresql|mariadb|mysql)(?::[\\w-]+)?://)([^?]*)(?:\\?(.*))?");
    private static final Pattern USER_INFO = Pattern.compile("([^:@/,]+):([^@/]*)@([^@]*)");

    /** With a bare question mark in a password, the start of it stands where the port would. */
    private static final Pattern CUT_USER_INFO = Pattern.compile("(?s)[^/:\\[(]*:[^/]*");

    private static final Pattern H2 = Pattern.compile("(?i)(jdbc:h2:.*);PASSWORD=([^;\\\\]*)(;.*|)");
    private static final String PARAMETER = "password=";

    private String url;
    private @Nullable String username;
    private @Nullable String password;

    /**
     * Takes the password that the driver would use.
     *
     * @throws IllegalArgumentException with a clause about the gateway, if the driver would refuse the URL and quote it
     */
    public Credentials(String url, @Nullable String username, @Nullable String password) {
        this.url = url;
        this.username = username;
        this.password = password;
        Matcher h2 = H2.matcher(url);
        Matcher server = SERVER.matcher(url);
        if (password == null && h2.matches()) {
            this.url = h2.group(1) + h2.group(3);
            this.password = h2.group(2);
        } else if (server.matches()) {
            String driver = server.group(2);
            String query = Objects.requireNonNullElse(server.group(4), "");
            String rest = withoutPassword(driver, query);
            this.url = server.group(1) + withoutUser(driver, server.group(3), query) + rest;
        }
    }

    public String url() {
        return url;
    }

    public @Nullable String username() {
        return username;
    }

    public @Nullable String password() {
        return password;
    }

    private String withoutPassword(String driver, String query) {
        StringJoiner rest = new StringJoiner("&", "?", "").setEmptyValue("");
        // Only Connector/J prefers a password that is given apart, and only MariaDB's driver decodes nothing.
        boolean overruled = password != null && driver.equals("mysql");
        for (String parameter : query.split("&", -1)) {
            if (!parameter.startsWith(PARAMETER)) {
                if (!parameter.isEmpty()) {
                    rest.add(parameter);
                }
            } else if (!overruled) {
                String value = parameter.substring(PARAMETER.length());
                password = driver.equals("mariadb") ? value : decoded(value);
            }
        }
        return rest.toString();
    }

    private String withoutUser(String driver, String address, String query) {
        Matcher user = USER_INFO.matcher(address);
        if (driver.equals("mysql") && user.matches()) {
            username = decoded(user.group(1));
            password = decoded(user.group(2));
            return user.group(3);
        }
        if (address.contains("@")
                || (query.matches("(?s)[^=]*@.*")
                        && CUT_USER_INFO.matcher(address).matches())) {
            throw new IllegalArgumentException("has a user before the host in its URL, in a form that the driver does"
                    + " not understand. Give 'username' and 'password' apart from the URL.");
        }
        return address;
    }

    private static String decoded(String value) {
        try {
            return URLDecoder.decode(value, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException quoting) {
            throw new IllegalArgumentException(
                    "has a bare '%' in the credentials in its URL. Write it as %25, or give them apart from the URL.");
        }
    }
}
