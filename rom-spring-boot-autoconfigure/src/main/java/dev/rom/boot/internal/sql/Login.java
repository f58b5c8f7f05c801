package dev.rom.boot.internal.sql;

import dev.rom.core.error.SetupException;
import dev.rom.sql.internal.store.Credentials;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.jdbc.DatabaseDriver;
import org.springframework.util.ClassUtils;

/** Where a database is, and whom to log in as. It is no record, since it must not print itself. */
public final class Login {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{[\\w.-]+}");

    private final String gateway;
    private final String url;
    private final @Nullable String username;
    private final @Nullable String password;

    /** Refuses what a driver would refuse, since drivers quote the URL when they do, and it may hold a password. */
    public Login(String gateway, String url, @Nullable String username, @Nullable String password) {
        this.gateway = gateway;
        Matcher open = PLACEHOLDER.matcher(url);
        if (open.find()) {
            throw problem("has a URL with the placeholder " + open.group() + ", which has no value. Set it.");
        }
        for (String value : Arrays.asList(username, password)) {
            if (value != null && PLACEHOLDER.matcher(value).matches()) {
                throw problem("logs in with the placeholder " + value + ", which has no value. Set it.");
            }
        }
        if (!url.startsWith("jdbc:")) {
            throw problem("has a URL that does not begin with 'jdbc:'.");
        }
        try {
            Credentials apart = new Credentials(url, username, password);
            this.url = apart.url();
            this.username = apart.username();
            this.password = apart.password();
        } catch (IllegalArgumentException malformed) {
            throw problem(String.valueOf(malformed.getMessage()));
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

    /** Returns the driver of a class, or else the URL's, or says which dependency has it. */
    public Driver driver(@Nullable String className, @Nullable ClassLoader loader) {
        String name =
                className != null ? className : DatabaseDriver.fromJdbcUrl(url).getDriverClassName();
        try {
            if (name == null) {
                return DriverManager.getDriver(url);
            }
            if (!ClassUtils.isPresent(name, loader)) {
                throw problem("needs the JDBC driver " + name + ", which is not on the class path. "
                        + Vendor.find(driver -> name.equals(driver.getDriverClassName()))
                                .map(vendor -> "Add the dependency " + vendor.driverDependency() + ".")
                                .orElse("Add the dependency that has it."));
            }
            Driver driver = BeanUtils.instantiateClass(ClassUtils.resolveClassName(name, loader), Driver.class);
            if (!driver.acceptsURL(url)) {
                throw problem("has a URL that the driver " + name + " does not accept. Check its form.");
            }
            return driver;
        } catch (SQLException none) {
            throw problem("has a URL that no driver accepts: " + url.replaceFirst("(?s)^(jdbc:\\w*).*", "$1")
                    + ":... Check its" + " spelling, or add the driver's dependency and set 'driver-class-name'.");
        }
    }

    private SetupException problem(String what) {
        return new SetupException(List.of("Gateway '" + gateway + "' " + what));
    }
}
