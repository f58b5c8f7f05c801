package dev.rom.boot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The properties under {@code rom.gateways.NAME.tenants}, for tenants with a schema or a database each. */
public class TenantProperties {
    /** Name of a tenant's schema, in which {tenant} stands for its id. */
    private @Nullable String schema;

    /** Tenants whose schemas are migrated and served from the start. Tables are inferred from the first. */
    private List<String> ids = new ArrayList<>();

    /** On PostgreSQL, schemas to search after the tenant's. */
    private List<String> alsoSearch = new ArrayList<>();

    /** Databases by tenant, instead of the gateway's own URL. */
    private Map<String, TenantDatabaseProperties> databases = new LinkedHashMap<>();

    public @Nullable String getSchema() {
        return schema;
    }

    public void setSchema(@Nullable String schema) {
        this.schema = schema;
    }

    public List<String> getIds() {
        return ids;
    }

    public void setIds(List<String> ids) {
        this.ids = ids;
    }

    public List<String> getAlsoSearch() {
        return alsoSearch;
    }

    public void setAlsoSearch(List<String> alsoSearch) {
        this.alsoSearch = alsoSearch;
    }

    public Map<String, TenantDatabaseProperties> getDatabases() {
        return databases;
    }

    public void setDatabases(Map<String, TenantDatabaseProperties> databases) {
        this.databases = databases;
    }
}
