package dev.rom.sql.internal.shard;

import dev.rom.core.schema.Column;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.ForeignKey;
import dev.rom.core.schema.Table;
import dev.rom.sql.dialect.Catalog;
import dev.rom.sql.dialect.Identifiers;
import dev.rom.sql.dialect.SqlType;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.sql.DataSource;

/** Describes each of the engine's tables by one of its parts, which it reads from the shard itself. */
final class ShardCatalog implements Catalog {
    private final Catalog postgres;

    ShardCatalog(Catalog postgres) {
        this.postgres = postgres;
    }

    @Override
    public List<DatasetName> datasets(Connection connection, String schema) throws SQLException {
        return new ShardingRules(connection)
                .actualTables().keySet().stream()
                        .map(name -> new DatasetName(schema, name))
                        .toList();
    }

    @Override
    public List<Table> describe(Connection connection, List<DatasetName> names) throws SQLException {
        ShardingRules rules = new ShardingRules(connection);
        Map<String, String> logical = new HashMap<>();
        rules.actualTables().forEach((table, parts) -> parts.forEach(part -> logical.put(part, table)));
        Map<DatasetName, Table> samples = new LinkedHashMap<>();
        Map<DatasetName, Set<String>> ordered = new HashMap<>();
        for (DataSource shard : rules.shards()) {
            try (Connection direct = shard.getConnection()) {
                for (String schema :
                        names.stream().map(DatasetName::schema).distinct().toList()) {
                    Map<DatasetName, DatasetName> parts = new TreeMap<>(Comparator.comparing(DatasetName::name));
                    for (DatasetName part : postgres.datasets(direct, schema)) {
                        DatasetName whole = new DatasetName(schema, logical.getOrDefault(part.name(), ""));
                        if (names.contains(whole) && !parts.containsValue(whole)) {
                            parts.put(part, whole);
                        }
                    }
                    for (Table part : parts.isEmpty()
                            ? List.<Table>of()
                            : postgres.describe(direct, List.copyOf(parts.keySet()))) {
                        DatasetName whole = Objects.requireNonNull(parts.get(part.name()));
                        Set<String> here = codePointOrdered(direct, part);
                        samples.putIfAbsent(whole, part);
                        ordered.computeIfAbsent(whole, first -> new HashSet<>(here))
                                .retainAll(here);
                    }
                }
            }
        }
        List<Table> tables = new ArrayList<>();
        samples.forEach(
                (name, part) -> tables.add(whole(name, part, rules, logical, ordered.getOrDefault(name, Set.of()))));
        return tables;
    }

    private static Table whole(
            DatasetName name, Table part, ShardingRules rules, Map<String, String> logical, Set<String> ordered) {
        String table = name.name();
        Set<String> sharding = columns(part, column -> rules.isShardingColumn(table, column.name()));
        Set<String> counted = columns(
                part,
                column -> column.fill() == Column.Fill.GENERATED
                        && part.primaryKey().columns().contains(column.name())
                        && !rules.generates(table, column.name()));
        boolean split = rules.isSplit(table);
        boolean routed = split && !sharding.isEmpty() && !rules.isRoutedByHint(table);
        return new Table(
                name,
                part.view(),
                part.columns().stream()
                        .map(column -> new Column(
                                column.name(),
                                ShardTypes.adapted((SqlType) column.type(), sharding.contains(column.name())),
                                column.nullable(),
                                rules.generates(table, column.name()) ? Column.Fill.GENERATED : column.fill(),
                                column.maxLength()))
                        .toList(),
                part.primaryKey(),
                // Any other key is unique inside each shard only.
                part.uniqueKeys().stream()
                        .filter(key -> !split || (routed && key.columns().containsAll(sharding)))
                        .toList(),
                part.foreignKeys().stream()
                        .map(key -> new ForeignKey(
                                key.name(),
                                key.columns(),
                                new DatasetName(
                                        name.schema(),
                                        logical.getOrDefault(
                                                key.target().name(),
                                                key.target().name())),
                                key.targetColumns()))
                        .toList(),
                part.checks(),
                split ? List.of(new Spread(sharding, routed, counted, ordered)) : List.of());
    }

    /** Asks the shard, since a column's collation may come from its database, its type or itself. */
    private static Set<String> codePointOrdered(Connection shard, Table part) throws SQLException {
        Identifiers names = new Identifiers('"', false);
        String table = names.stored(part.name().schema()) + "."
                + names.stored(part.name().name());
        List<String> texts = List.copyOf(columns(
                part,
                column ->
                        column.type() instanceof SqlType type && "text".equals(type.cast()) && !type.matchesLoosely()));
        Set<String> ordered = new HashSet<>();
        if (texts.isEmpty()) {
            return ordered;
        }
        String sql = texts.stream()
                .map(column -> "COALESCE((SELECT " + names.stored(column) + " FROM " + table + " LIMIT 0), 'B') < 'a'")
                .collect(Collectors.joining(", ", "SELECT ", ""));
        try (Statement statement = shard.createStatement();
                ResultSet row = statement.executeQuery(sql)) {
            row.next();
            for (int i = 0; i < texts.size(); i++) {
                if (row.getBoolean(i + 1)) {
                    ordered.add(texts.get(i));
                }
            }
        }
        return ordered;
    }

    private static Set<String> columns(Table table, Predicate<Column> test) {
        return table.columns().stream().filter(test).map(Column::name).collect(Collectors.toCollection(TreeSet::new));
    }
}
