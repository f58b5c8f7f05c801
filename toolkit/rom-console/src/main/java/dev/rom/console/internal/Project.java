package dev.rom.console.internal;

import dev.rom.core.Container;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;

/** The application that the console works on. Only {@link #container()} needs its database to be migrated. */
public interface Project extends AutoCloseable {

    Container container();

    /** Returns what to bind at the prompt besides the container and its relations, by name. */
    Map<String, Object> objects();

    /** Returns the migrations by gateway. */
    Map<String, Flyway> migrations();

    /** Returns a gateway's migrations by tenant, if each has a schema or database; otherwise none. */
    default Map<String, Flyway> byTenant(String gateway, Flyway settings) {
        return Map.of();
    }

    /** Returns where a gateway's first migration belongs, if it is migrated only once that folder has files. */
    default Optional<String> firstLocation(String gateway) {
        return Optional.empty();
    }

    DataSource dataSource(String gateway);

    @Override
    void close();
}
