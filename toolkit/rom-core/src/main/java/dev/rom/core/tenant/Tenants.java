package dev.rom.core.tenant;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Knows the current tenant: the one of the innermost {@link #as} on this thread, or else the resolver's. Thread-safe.
 * Another thread inherits nothing, and a stream is consumed inside the block that opened it.
 */
public final class Tenants {
    private enum Crossing {
        ALL
    }

    private final TenantResolver resolver;

    // Each instance has its own tenants, and no value outlasts its block.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<@Nullable Object> chosen = new ThreadLocal<>();

    private Tenants(TenantResolver resolver) {
        this.resolver = resolver;
    }

    /** Returns tenants that only {@link #as} sets. */
    public static Tenants create() {
        return new Tenants(Optional::empty);
    }

    /** Returns tenants that a resolver finds wherever {@link #as} has set none. */
    public static Tenants resolvedBy(TenantResolver resolver) {
        return new Tenants(Objects.requireNonNull(resolver, "resolver"));
    }

    /**
     * Runs work for a tenant.
     *
     * @throws TenantException if the id is null or blank
     */
    public <T extends @Nullable Object> T as(Object tenant, Supplier<T> work) {
        if (!isId(tenant)) {
            throw new TenantException("A tenant's id cannot be null or blank. To reach all tenants, use across(...).");
        }
        return with(tenant, work);
    }

    /** As {@link #as(Object, Supplier)}, for work without a result. */
    public void as(Object tenant, Runnable work) {
        as(tenant, returning(work));
    }

    /** Runs work on the rows of all tenants that share a table: it is neither scoped nor checked. */
    public <T extends @Nullable Object> T across(Supplier<T> work) {
        return with(Crossing.ALL, work);
    }

    /** As {@link #across(Supplier)}, for work without a result. */
    public void across(Runnable work) {
        across(returning(work));
    }

    /** Returns the current tenant; none inside {@link #across}, or if the resolver's is blank. */
    public Optional<Object> current() {
        Object own = chosen.get();
        if (own != null) {
            return own == Crossing.ALL ? Optional.empty() : Optional.of(own);
        }
        return resolver.currentTenant().filter(Tenants::isId).map(Object.class::cast);
    }

    /** Tells whether the innermost block on this thread is {@link #across}. */
    public boolean isCrossing() {
        return chosen.get() == Crossing.ALL;
    }

    private <T extends @Nullable Object> T with(Object tenant, Supplier<T> work) {
        Object outer = chosen.get();
        chosen.set(tenant);
        try {
            return work.get();
        } finally {
            if (outer == null) {
                chosen.remove();
            } else {
                chosen.set(outer);
            }
        }
    }

    private static Supplier<Boolean> returning(Runnable work) {
        return () -> {
            work.run();
            return true;
        };
    }

    private static boolean isId(@Nullable Object tenant) {
        return tenant != null && !(tenant instanceof String text && text.isBlank());
    }
}
