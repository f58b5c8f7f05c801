package dev.rom.boot;

import com.zaxxer.hikari.HikariConfig;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.NestedConfigurationProperty;
import org.springframework.boot.convert.DurationUnit;

/** The properties of one gateway, under {@code rom.gateways.NAME}. Each adapter reads some, and refuses the rest. */
// Never registered under this prefix: the annotation puts the default gateway's keys into the metadata for IDEs.
@ConfigurationProperties("rom.gateways.default")
public class GatewayProperties {
    /** Kind of store. By default it is told from the URL, and is "sql" without one. */
    private @Nullable String adapter;

    /** URL of the store. */
    private @Nullable String url;

    /** User to log in as. */
    private @Nullable String username;

    /** Password of the user. */
    private @Nullable String password;

    /** How long a statement or request may take, in seconds if no unit is given. SQL statements have no limit by default. */
    @DurationUnit(ChronoUnit.SECONDS)
    private @Nullable Duration timeout;

    /** Redis and Elasticsearch: how long connecting may take, in seconds if no unit is given. */
    @DurationUnit(ChronoUnit.SECONDS)
    private @Nullable Duration connectTimeout;

    /** Redis and Elasticsearch: what every key or index name begins with. */
    private @Nullable String namespace;

    /** Redis and Elasticsearch: name of the SSL bundle for TLS connections. */
    private @Nullable String sslBundle;

    /** Redis: whether the URL is that of a node of a cluster. Several URLs always are. */
    private @Nullable Boolean cluster;

    /** Elasticsearch: encoded API key to authenticate with. */
    private @Nullable String apiKey;

    /** Elasticsearch: when searches begin to see a write. By default at once. */
    private @Nullable Refresh refresh;

    /** Elasticsearch: how long a stream may take over one batch, in seconds if no unit is given. */
    @DurationUnit(ChronoUnit.SECONDS)
    private @Nullable Duration keepAlive;

    /** JDBC driver. By default it is told from the URL. */
    private @Nullable String driverClassName;

    /** Name of an existing DataSource bean to use instead of a URL. */
    private @Nullable String dataSource;

    /** SQL dialect: a built-in one, or the name of a Dialect bean. By default it is detected. */
    private @Nullable String dialect;

    /** How many rows a stream fetches at a time. */
    private @Nullable Integer fetchSize;

    /** From how many rows on an insert takes a fast path. By default 8 for arrays, 1000 for COPY and batches. */
    private @Nullable Integer bulkThreshold;

    /** Settings of the connection pool. */
    @NestedConfigurationProperty
    private final HikariConfig hikari = new HikariConfig();

    /** Settings of the migrations. */
    @NestedConfigurationProperty
    private final MigrationProperties flyway = new MigrationProperties();

    /** Settings of the SQL files and other named queries. */
    @NestedConfigurationProperty
    private final SqlFileProperties sql = new SqlFileProperties();

    /** Read-only copies of the database. */
    private List<ReplicaProperties> replicas = new ArrayList<>();

    /** Tenants with a schema or a database each. */
    @NestedConfigurationProperty
    private final TenantProperties tenants = new TenantProperties();

    /** Settings of a third party's adapter. */
    private Map<String, String> options = new LinkedHashMap<>();

    public @Nullable String getAdapter() {
        return adapter;
    }

    public void setAdapter(@Nullable String adapter) {
        this.adapter = adapter;
    }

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

    public @Nullable Duration getTimeout() {
        return timeout;
    }

    public void setTimeout(@Nullable Duration timeout) {
        this.timeout = timeout;
    }

    public @Nullable Duration getConnectTimeout() {
        return connectTimeout;
    }

    public void setConnectTimeout(@Nullable Duration connectTimeout) {
        this.connectTimeout = connectTimeout;
    }

    public @Nullable String getNamespace() {
        return namespace;
    }

    public void setNamespace(@Nullable String namespace) {
        this.namespace = namespace;
    }

    public @Nullable String getSslBundle() {
        return sslBundle;
    }

    public void setSslBundle(@Nullable String sslBundle) {
        this.sslBundle = sslBundle;
    }

    public @Nullable Boolean getCluster() {
        return cluster;
    }

    public void setCluster(@Nullable Boolean cluster) {
        this.cluster = cluster;
    }

    public @Nullable String getApiKey() {
        return apiKey;
    }

    public void setApiKey(@Nullable String apiKey) {
        this.apiKey = apiKey;
    }

    public @Nullable Refresh getRefresh() {
        return refresh;
    }

    public void setRefresh(@Nullable Refresh refresh) {
        this.refresh = refresh;
    }

    public @Nullable Duration getKeepAlive() {
        return keepAlive;
    }

    public void setKeepAlive(@Nullable Duration keepAlive) {
        this.keepAlive = keepAlive;
    }

    public @Nullable String getDriverClassName() {
        return driverClassName;
    }

    public void setDriverClassName(@Nullable String driverClassName) {
        this.driverClassName = driverClassName;
    }

    public @Nullable String getDataSource() {
        return dataSource;
    }

    public void setDataSource(@Nullable String dataSource) {
        this.dataSource = dataSource;
    }

    public @Nullable String getDialect() {
        return dialect;
    }

    public void setDialect(@Nullable String dialect) {
        this.dialect = dialect;
    }

    public @Nullable Integer getFetchSize() {
        return fetchSize;
    }

    public void setFetchSize(@Nullable Integer fetchSize) {
        this.fetchSize = fetchSize;
    }

    public @Nullable Integer getBulkThreshold() {
        return bulkThreshold;
    }

    public void setBulkThreshold(@Nullable Integer bulkThreshold) {
        this.bulkThreshold = bulkThreshold;
    }

    public HikariConfig getHikari() {
        return hikari;
    }

    public MigrationProperties getFlyway() {
        return flyway;
    }

    public SqlFileProperties getSql() {
        return sql;
    }

    public List<ReplicaProperties> getReplicas() {
        return replicas;
    }

    public void setReplicas(List<ReplicaProperties> replicas) {
        this.replicas = replicas;
    }

    public Map<String, String> getOptions() {
        return options;
    }

    public void setOptions(Map<String, String> options) {
        this.options = options;
    }

    public TenantProperties getTenants() {
        return tenants;
    }

    /** When Elasticsearch's searches begin to see a write. */
    public enum Refresh {
        /** Each write refreshes the shards that it touched. */
        IMMEDIATE,
        /** Each write waits for the next periodic refresh. */
        WAIT_FOR,
        /** After the next periodic refresh. */
        NONE
    }
}
