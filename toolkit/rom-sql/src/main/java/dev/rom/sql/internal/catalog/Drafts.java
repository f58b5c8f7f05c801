package dev.rom.sql.internal.catalog;

import dev.rom.core.schema.Column;
import dev.rom.core.schema.Constraint;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.ForeignKey;
import dev.rom.core.schema.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tables that are put together from the rows of several queries. Rows about other tables are dropped. */
public final class Drafts {
    private final Map<DatasetName, Draft> drafts = new LinkedHashMap<>();

    public Drafts(List<DatasetName> names) {
        names.forEach(name -> drafts.put(name, new Draft()));
    }

    public Draft of(String schema, String table) {
        Draft draft = drafts.get(new DatasetName(schema, table));
        return draft != null ? draft : new Draft();
    }

    public List<Table> tables() {
        return drafts.entrySet().stream()
                .filter(entry -> !entry.getValue().columns.isEmpty())
                .map(entry -> entry.getValue().table(entry.getKey()))
                .toList();
    }

    /** One table. The columns of a key are added one by one, in order. */
    public static final class Draft {
        private final List<Column> columns = new ArrayList<>();
        private final List<String> primaryKey = new ArrayList<>();
        private final Map<String, List<@Nullable String>> uniqueKeys = new LinkedHashMap<>();
        private final Map<String, ForeignKey> foreignKeys = new LinkedHashMap<>();
        private final List<Constraint> checks = new ArrayList<>();
        private final Set<String> indexed = new HashSet<>();
        private String primaryKeyName = "";
        private boolean view;

        public void view(boolean value) {
            view = value;
        }

        public void column(Column column) {
            columns.add(column);
        }

        public void primaryKey(String name, String column) {
            primaryKeyName = name;
            primaryKey.add(column);
        }

        /** Takes null for a part that is no plain column, which leaves the whole key out. */
        public void uniqueKey(String name, @Nullable String column) {
            uniqueKeys.computeIfAbsent(name, key -> new ArrayList<>()).add(column);
        }

        /** Takes an id that is unique in the table, and no target column where the primary key is meant. */
        public void foreignKey(
                String id, String name, String column, DatasetName target, @Nullable String targetColumn) {
            ForeignKey known = foreignKeys.getOrDefault(id, new ForeignKey(name, List.of(), target, List.of()));
            foreignKeys.put(
                    id,
                    new ForeignKey(
                            name, plus(known.columns(), column), target, plus(known.targetColumns(), targetColumn)));
        }

        /** Takes names that the check mentions, in any case. Those that are no columns are dropped. */
        public void check(String name, Collection<String> mentioned) {
            checks.add(new Constraint(name, List.copyOf(mentioned)));
        }

        /** Notes a column that comes first in an index. */
        public void index(String column) {
            indexed.add(column);
        }

        private static List<String> plus(List<String> list, @Nullable String item) {
            return Stream.concat(list.stream(), Stream.ofNullable(item)).toList();
        }

        private Table table(DatasetName name) {
            List<Constraint> unique = new ArrayList<>();
            uniqueKeys.forEach((key, parts) -> {
                if (!parts.contains(null) && !parts.equals(primaryKey)) {
                    unique.add(new Constraint(
                            key, parts.stream().map(Objects::requireNonNull).toList()));
                }
            });
            List<Constraint> checked = checks.stream()
                    .map(check -> new Constraint(
                            check.name(),
                            columns.stream()
                                    .map(Column::name)
                                    .filter(column -> check.columns().stream().anyMatch(column::equalsIgnoreCase))
                                    .toList()))
                    .toList();
            return new Table(
                    name,
                    view,
                    columns,
                    new Constraint(primaryKeyName, primaryKey),
                    unique,
                    List.copyOf(foreignKeys.values()),
                    checked,
                    List.of(new Indexes(Set.copyOf(indexed))));
        }
    }
}
