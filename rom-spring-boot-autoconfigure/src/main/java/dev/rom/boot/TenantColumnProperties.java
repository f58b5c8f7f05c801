package dev.rom.boot;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code rom.tenants.*} properties, for tenants that share tables. */
public class TenantColumnProperties {
    /** Attribute that holds a row's tenant. Setting it scopes every relation that is not shared. */
    private @Nullable String column;

    /** Relations and tables that belong to no tenant. */
    private List<String> shared = new ArrayList<>();

    public @Nullable String getColumn() {
        return column;
    }

    public void setColumn(@Nullable String column) {
        this.column = column;
    }

    public List<String> getShared() {
        return shared;
    }

    public void setShared(List<String> shared) {
        this.shared = shared;
    }
}
