package dev.rom.sql.internal.catalog;

import dev.rom.core.internal.naming.Names;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.ForeignKey;
import dev.rom.core.schema.Table;
import dev.rom.sql.dialect.Catalog;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Finds the tables that declared names mean. */
public final class Inspector {
    private Inspector() {}

    /**
     * Describes the datasets that exist. One that was asked for without a schema stays without, so that statements
     * follow the connection's schema.
     */
    public static Map<DatasetName, Table> inspect(Catalog catalog, Connection connection, Set<DatasetName> wanted)
            throws SQLException {
        Map<String, Map<String, DatasetName>> bySchema = new HashMap<>();
        Map<DatasetName, DatasetName> stored = new LinkedHashMap<>();
        for (DatasetName name : wanted) {
            Map<String, DatasetName> listed = bySchema.get(name.schema());
            if (listed == null) {
                listed = new HashMap<>();
                for (DatasetName dataset : catalog.datasets(connection, name.schema())) {
                    listed.merge(
                            dataset.name(),
                            dataset,
                            (first, next) -> next.schema().equals(name.schema()) ? next : first);
                }
                bySchema.put(name.schema(), listed);
            }
            Optional.ofNullable(listed.get(name.name()))
                    .or(() -> Names.find(
                            Objects.requireNonNull(bySchema.get(name.schema())).values(),
                            DatasetName::name,
                            name.name()))
                    .ifPresent(found -> stored.put(name, found));
        }
        if (stored.isEmpty()) {
            return Map.of();
        }
        Map<DatasetName, DatasetName> shown = new HashMap<>();
        bySchema.getOrDefault("", Map.of()).values().forEach(name -> shown.put(name, new DatasetName("", name.name())));
        stored.forEach((asked, found) -> {
            if (!asked.schema().isEmpty() && !stored.containsKey(new DatasetName("", asked.name()))) {
                shown.put(found, found);
            }
        });
        Map<DatasetName, Table> described = new HashMap<>();
        catalog.describe(connection, stored.values().stream().distinct().toList())
                .forEach(table -> described.put(table.name(), table));
        Map<DatasetName, Table> tables = new HashMap<>();
        stored.forEach((asked, found) -> {
            Table table = described.get(found);
            if (table != null) {
                tables.put(
                        asked,
                        renamed(table, asked.schema().isEmpty() ? new DatasetName("", found.name()) : found, shown));
            }
        });
        return tables;
    }

    private static Table renamed(Table table, DatasetName name, Map<DatasetName, DatasetName> shown) {
        List<ForeignKey> foreignKeys = table.foreignKeys().stream()
                .map(key -> new ForeignKey(
                        key.name(), key.columns(), shown.getOrDefault(key.target(), key.target()), key.targetColumns()))
                .toList();
        return new Table(
                name,
                table.view(),
                table.columns(),
                table.primaryKey(),
                table.uniqueKeys(),
                foreignKeys,
                table.checks(),
                table.traits());
    }
}
