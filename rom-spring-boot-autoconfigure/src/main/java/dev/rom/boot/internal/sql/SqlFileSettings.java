package dev.rom.boot.internal.sql;

import dev.rom.boot.GatewayDefinition;
import dev.rom.boot.SqlFileProperties;
import dev.rom.sql.SqlFiles;
import dev.rom.sql.SqlPreprocessor;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.core.io.DefaultResourceLoader;

/** Reads a gateway's SQL file settings from its properties and the application's beans. */
final class SqlFileSettings {
    private SqlFileSettings() {}

    static SqlFiles of(GatewayDefinition definition) {
        SqlFileProperties given = definition.properties().getSql();
        // A lazy container is built on whichever thread first needs it.
        ClassLoader loader = ((ConfigurableBeanFactory) definition.beans()).getBeanClassLoader();
        SqlFiles files = SqlFiles.defaults()
                .resourceLoader(new DefaultResourceLoader(loader))
                .charset(given.getCharset())
                .maxFileBytes((int) Math.max(
                        0, Math.min(Integer.MAX_VALUE, given.getMaxFileSize().toBytes())));
        List<String> locations = given.getLocations();
        if (locations != null) {
            files = files.locations(locations.toArray(String[]::new));
        }
        for (Map.Entry<String, Map<String, String>> relation :
                given.getQueries().entrySet()) {
            files = files.queries(relation.getKey(), relation.getValue());
        }
        for (SqlPreprocessor hook : definition
                .beans()
                .getBeanProvider(SqlPreprocessor.class)
                .orderedStream()
                .toList()) {
            files = files.preprocessor(hook);
        }
        return files;
    }
}
