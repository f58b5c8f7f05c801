package dev.rom.boot;

import dev.rom.sql.SqlGateway;

/** A bean that has the last word on each SQL gateway that is built from properties. */
@FunctionalInterface
public interface SqlGatewayCustomizer {
    /** Changes the gateway of a name before it is built. */
    void customize(String name, SqlGateway.Builder gateway);
}
