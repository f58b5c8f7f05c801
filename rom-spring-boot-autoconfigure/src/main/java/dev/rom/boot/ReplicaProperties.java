package dev.rom.boot;

import com.zaxxer.hikari.HikariConfig;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.NestedConfigurationProperty;

/** One entry of {@code rom.gateways.NAME.replicas}. */
public class ReplicaProperties {
    /** JDBC URL of the replica. */
    private @Nullable String url;

    /** User to log in as. By default the primary's. */
    private @Nullable String username;

    /** Password of the user. By default the primary's. */
    private @Nullable String password;

    /** Settings of the replica's pool, over those of the primary's. */
    @NestedConfigurationProperty
    private final HikariConfig hikari = new HikariConfig();

    public @Nullable String getUrl() {
        return url;
    }

    public void setUrl(@Nullable String url) {
        this.url = url;
    }

    public @Nullable String getUsername() {
        return username;
    }

    public void setUsername(@Nullable String username) {
        this.username = username;
    }

    public @Nullable String getPassword() {
        return password;
    }

    public void setPassword(@Nullable String password) {
        this.password = password;
    }

    public HikariConfig getHikari() {
        return hikari;
    }
}
