package dev.rom.console.internal;

import dev.rom.core.Container;
import dev.rom.core.error.UsageException;
import dev.rom.sql.SqlGateway;
import java.util.Map;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.jspecify.annotations.Nullable;

/** An application that builds its container in code. */
public final class StandaloneProject implements Project {
    private final Supplier<Container> builder;
    private final Map<String, Flyway> migrations;
    private @Nullable Container container;

    public StandaloneProject(Supplier<Container> builder, Map<String, Flyway> migrations) {
        this.builder = builder;
        this.migrations = migrations;
    }

    @Override
    public Container container() {
        if (container == null) {
            container = builder.get();
        }
        return container;
    }

    @Override
    public Map<String, Object> objects() {
        return Map.of();
    }

    @Override
    public Map<String, Flyway> migrations() {
        return migrations;
    }

    @Override
    public DataSource dataSource(String gateway) {
        Flyway flyway = migrations.get(gateway);
        if (flyway != null) {
            return flyway.getConfiguration().getDataSource();
        }
        if (container().gateway(gateway) instanceof SqlGateway sql) {
            return sql.dataSource();
        }
        throw new UsageException("Gateway '" + gateway + "' is no SQL gateway, so it has no tables.");
    }

    @Override
    public void close() {
        if (container != null) {
            container.close();
        }
    }
}
