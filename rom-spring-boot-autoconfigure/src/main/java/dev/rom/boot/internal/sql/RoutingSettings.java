package dev.rom.boot.internal.sql;

import dev.rom.boot.GatewayProperties;
import dev.rom.boot.MigrationProperties;
import dev.rom.boot.ReplicaProperties;
import dev.rom.boot.TenantProperties;
import dev.rom.core.Rom;
import dev.rom.core.error.SetupException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks the settings of a gateway's replicas and tenants. */
final class RoutingSettings {
    static final String TENANT = "{tenant}";

    private RoutingSettings() {}

    static boolean hasTenants(GatewayProperties properties) {
        TenantProperties tenants = properties.getTenants();
        return tenants.getSchema() != null
                || !tenants.getIds().isEmpty()
                || !tenants.getAlsoSearch().isEmpty()
                || !tenants.getDatabases().isEmpty();
    }

    static boolean isRouted(GatewayProperties properties) {
        return hasTenants(properties) || !properties.getReplicas().isEmpty();
    }

    /** Takes whether the gateway would use a bean of the application's. */
    static void check(String name, GatewayProperties properties, boolean applicationsOwn) {
        List<String> problems = new ArrayList<>();
        TenantProperties tenants = properties.getTenants();
        if (applicationsOwn) {
            problems.add("uses the application's own DataSource bean, so it cannot set 'replicas' or 'tenants'. Make"
                    + " that bean a ReplicatedDataSource or a TenantDataSource instead.");
        }
        checkReplicas("replicas", properties.getReplicas(), problems);
        if (!tenants.getDatabases().isEmpty()) {
            checkDatabases(properties, problems);
        } else {
            String schema = tenants.getSchema();
            if (hasTenants(properties)
                    && (schema == null
                            || !schema.contains(TENANT)
                            || tenants.getIds().isEmpty())) {
                problems.add(
                        "needs both 'tenants.schema', with " + TENANT + " in it, and at least one of 'tenants.ids'.");
            }
            if (properties.getUrl() == null && !name.equals(Rom.DEFAULT_GATEWAY) && !applicationsOwn) {
                problems.add("has no database. Set 'rom.gateways." + name + ".url'.");
            }
        }
        if (!problems.isEmpty()) {
            throw new SetupException(problems.stream()
                    .map(problem -> "Gateway '" + name + "' " + problem)
                    .toList());
        }
    }

    private static void checkDatabases(GatewayProperties properties, List<String> problems) {
        TenantProperties tenants = properties.getTenants();
        MigrationProperties flyway = properties.getFlyway();
        if (properties.getUrl() != null
                || !properties.getReplicas().isEmpty()
                || tenants.getSchema() != null
                || !tenants.getIds().isEmpty()
                || !tenants.getAlsoSearch().isEmpty()
                || flyway.getUrl() != null
                || flyway.getUser() != null
                || flyway.getPassword() != null) {
            problems.add("has a database for each tenant, so it cannot also set 'url', 'replicas', 'tenants.schema',"
                    + " 'tenants.ids', 'tenants.also-search' or a separate login for Flyway.");
        }
        Map<String, String> owners = new HashMap<>();
        tenants.getDatabases().forEach((id, database) -> {
            String key = "tenants.databases." + id;
            // Two users of one database may each have their own schema.
            String other = owners.put(database.getUrl() + " " + database.getUsername(), id);
            if (database.getUrl() == null) {
                problems.add("has no 'url' under '" + key + "'.");
            } else if (other != null) {
                problems.add("gives the tenants '" + other + "' and '" + id + "' the same database.");
            }
            checkReplicas(key + ".replicas", database.getReplicas(), problems);
        });
    }

    private static void checkReplicas(String key, List<ReplicaProperties> replicas, List<String> problems) {
        for (int i = 0; i < replicas.size(); i++) {
            if (replicas.get(i).getUrl() == null) {
                problems.add("has no 'url' under '" + key + "[" + i + "]'.");
            }
        }
    }
}
