package dev.rom.core.tenant;

import dev.rom.core.Condition;
import dev.rom.core.Guard;
import dev.rom.core.Relation;
import dev.rom.core.Write;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.schema.Schema;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Keeps tenants apart by an attribute, on any adapter. Every read and write reaches the current tenant's rows only, a
 * create fills the attribute in, and no row can be moved to another tenant or made to refer to another's.
 *
 * <p>As a plugin of the container it covers every relation that is not {@linkplain #shared shared}. One without the
 * attribute, such as a link table, belongs to the tenant of a row that it must refer to. Only {@link Tenants#across}
 * and {@code without(TenantColumn.class)} lift it.
 */
public final class TenantColumn implements Guard {
    private static final Pattern READS_A_TABLE = Pattern.compile("(?i)\\b(select|table)\\b");

    private final Tenants tenants;
    private final Tenancy tenancy;

    private TenantColumn(Tenants tenants, Tenancy tenancy) {
        this.tenants = tenants;
        this.tenancy = tenancy;
    }

    /** Returns the plugin for the attribute that holds a tenant's id. */
    public static TenantColumn of(Tenants tenants, String attribute) {
        return new TenantColumn(tenants, new Tenancy(Names.snakeCase(attribute), Set.of()));
    }

    /** Returns the plugin with further relations or tables, by name, that belong to no tenant and are left alone. */
    public TenantColumn shared(String... names) {
        Set<String> all = new HashSet<>(tenancy.shared());
        Arrays.stream(names).map(Names::snakeCase).forEach(all::add);
        return new TenantColumn(tenants, new Tenancy(tenancy.attribute(), Set.copyOf(all)));
    }

    @Override
    public boolean appliesTo(Schema schema) {
        return !tenancy.isShared(schema);
    }

    @Override
    public boolean needsTransaction() {
        return false;
    }

    @Override
    public boolean mayFill(String attribute) {
        return attribute.equals(tenancy.attribute());
    }

    @Override
    public void verify(Relation<?> relation) {
        // Such a relation may have only native queries, and no dataset. Reading one still fails if it has no tenant.
        if (relation.schema().inferred() || !relation.schema().primaryKey().isEmpty()) {
            tenancy.owners(relation);
            tenancy.references(relation);
        }
    }

    @Override
    public Condition scope(Relation<?> relation) {
        return tenants.isCrossing() ? Condition.absent() : tenancy.scope(relation, tenant(relation.schema()));
    }

    @Override
    public long write(Write write, Chain next) {
        if (tenants.isCrossing()) {
            return next.proceed(write);
        }
        Object tenant = tenant(write.relation().schema());
        return write.kind() == Write.Kind.DELETE
                ? next.proceed(write)
                : new TenantWrite(tenancy, tenant, write).proceed(next);
    }

    @Override
    public void admitNative(Relation<?> relation, String statement) {
        if (!tenants.isCrossing()) {
            throw unscoped(relation.schema(), statement);
        }
    }

    @Override
    public void admitFragment(Schema schema, String text) {
        if (!tenants.isCrossing() && READS_A_TABLE.matcher(text).find()) {
            throw unscoped(schema, "a fragment with a query of its own");
        }
    }

    private Object tenant(Schema schema) {
        return tenants.current()
                .orElseThrow(() -> new TenantException(Tenancy.describe(schema) + " belongs to tenants, and none is"
                        + " set. Use tenants.as(id, ...) or a TenantResolver; to reach all, tenants.across(...)."));
    }

    private TenantException unscoped(Schema schema, String what) {
        return new TenantException(Tenancy.describe(schema) + " belongs to tenants, and ROM cannot scope " + what
                + " to one. Restrict it by " + tenancy.attribute() + " yourself, and say so with"
                + " without(TenantColumn.class).");
    }
}
