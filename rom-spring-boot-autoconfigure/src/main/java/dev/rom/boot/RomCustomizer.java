package dev.rom.boot;

import dev.rom.core.Configuration;

/** A bean that has the last word on the container's configuration. Several are called in their {@code @Order}. */
@FunctionalInterface
public interface RomCustomizer {
    /** Changes the configuration. The container does not exist yet, so nothing here may query. */
    void customize(Configuration configuration);
}
