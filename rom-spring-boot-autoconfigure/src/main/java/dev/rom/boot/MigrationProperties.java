package dev.rom.boot;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The properties under {@code rom.gateways.NAME.flyway}. What is not set has Flyway's default, or for the default
 * gateway the value of {@code spring.flyway.*}.
 */
public class MigrationProperties {
    /** Whether to migrate. By default a gateway does if it has migrations or any other setting here. */
    private @Nullable Boolean enabled;

    /** Where the migrations are; may contain {vendor}. By default classpath:db/NAME/migration, and for the default gateway classpath:db/migration. */
    private @Nullable List<String> locations;

    /** JDBC URL to migrate through, instead of the gateway's pool. */
    private @Nullable String url;

    /** User to migrate as. By default the gateway's. */
    private @Nullable String user;

    /** Password of the user that migrates. By default the gateway's. */
    private @Nullable String password;

    /** Database schemas that Flyway manages. */
    private @Nullable List<String> schemas;

    /** Database schema of the history table, and of names that have none. */
    private @Nullable String defaultSchema;

    /** Name of the history table. */
    private @Nullable String table;

    /** Whether to adopt a database that has tables but no history. */
    private @Nullable Boolean baselineOnMigrate;

    /** Version that an adopted database is taken to have. */
    private @Nullable String baselineVersion;

    /** Version to migrate up to. */
    private @Nullable String target;

    /** Whether to apply a migration that is older than the newest applied one. */
    private @Nullable Boolean outOfOrder;

    /** How often to try again when the database does not answer. */
    private @Nullable Integer connectRetries;

    /** Values of the placeholders in migrations. */
    private Map<String, String> placeholders = new LinkedHashMap<>();

    /** Any other Flyway settings by their own names, without "flyway.", such as cleanDisabled. */
    private Map<String, String> properties = new LinkedHashMap<>();

    public @Nullable Boolean getEnabled() {
        return enabled;
    }

    public void setEnabled(@Nullable Boolean enabled) {
        this.enabled = enabled;
    }

    public @Nullable List<String> getLocations() {
        return locations;
    }

    public void setLocations(@Nullable List<String> locations) {
        this.locations = locations;
    }

    public @Nullable String getUrl() {
        return url;
    }

    public void setUrl(@Nullable String url) {
        this.url = url;
    }

    public @Nullable String getUser() {
        return user;
    }

    public void setUser(@Nullable String user) {
        this.user = user;
    }

    public @Nullable String getPassword() {
        return password;
    }

    public void setPassword(@Nullable String password) {
        this.password = password;
    }

    public @Nullable List<String> getSchemas() {
        return schemas;
    }

    public void setSchemas(@Nullable List<String> schemas) {
        this.schemas = schemas;
    }

    public @Nullable String getDefaultSchema() {
        return defaultSchema;
    }

    public void setDefaultSchema(@Nullable String defaultSchema) {
        this.defaultSchema = defaultSchema;
    }

    public @Nullable String getTable() {
        return table;
    }

    public void setTable(@Nullable String table) {
        this.table = table;
    }

    public @Nullable Boolean getBaselineOnMigrate() {
        return baselineOnMigrate;
    }

    public void setBaselineOnMigrate(@Nullable Boolean baselineOnMigrate) {
        this.baselineOnMigrate = baselineOnMigrate;
    }

    public @Nullable String getBaselineVersion() {
        return baselineVersion;
    }

    public void setBaselineVersion(@Nullable String baselineVersion) {
        this.baselineVersion = baselineVersion;
    }

    public @Nullable String getTarget() {
        return target;
    }

    public void setTarget(@Nullable String target) {
        this.target = target;
    }

    public @Nullable Boolean getOutOfOrder() {
        return outOfOrder;
    }

    public void setOutOfOrder(@Nullable Boolean outOfOrder) {
        this.outOfOrder = outOfOrder;
    }

    public @Nullable Integer getConnectRetries() {
        return connectRetries;
    }

    public void setConnectRetries(@Nullable Integer connectRetries) {
        this.connectRetries = connectRetries;
    }

    public Map<String, String> getPlaceholders() {
        return placeholders;
    }

    public void setPlaceholders(Map<String, String> placeholders) {
        this.placeholders = placeholders;
    }

    public Map<String, String> getProperties() {
        return properties;
    }

    public void setProperties(Map<String, String> properties) {
        this.properties = properties;
    }
}
