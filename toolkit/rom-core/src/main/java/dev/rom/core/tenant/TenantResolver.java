package dev.rom.core.tenant;

import java.util.Optional;

/** Finds the tenant of the running call, for example in a request or a security context. Thread-safe. */
@FunctionalInterface
public interface TenantResolver {
    /** Returns the tenant's id, or nothing if the call has none. Asked for each statement, on the caller's thread. */
    Optional<?> currentTenant();
}
