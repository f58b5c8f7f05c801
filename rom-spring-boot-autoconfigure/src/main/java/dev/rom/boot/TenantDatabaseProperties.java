package dev.rom.boot;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One entry of {@code rom.gateways.NAME.tenants.databases}. */
public class TenantDatabaseProperties {
    /** JDBC URL of the tenant's database. */
    private @Nullable String url;

    /** User to log in as. By default the gateway's. */
    private @Nullable String username;

    /** Password of the user. By default the gateway's. */
    private @Nullable String password;

    /** Read-only copies of the tenant's database. */
    private List<ReplicaProperties> replicas = new ArrayList<>();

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

    public List<ReplicaProperties> getReplicas() {
        return replicas;
    }

    public void setReplicas(List<ReplicaProperties> replicas) {
        this.replicas = replicas;
    }
}
