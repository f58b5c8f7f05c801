package dev.rom.console.internal;

import dev.rom.core.Container;
import java.util.Map;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;

/** The application that the console works on. Only {@link #container()} needs its database to be migrated. */
public interface Project extends AutoCloseable {

    Container container();

    /** Returns what to bind at the prompt besides the container and its relations, by name. */
    Map<String, Object> objects();

    /** Returns the migrations by gateway. */
    Map<String, Flyway> migrations();

    DataSource dataSource(String gateway);

    @Override
    void close();
}
