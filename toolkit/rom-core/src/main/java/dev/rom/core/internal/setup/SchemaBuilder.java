package dev.rom.core.internal.setup;

import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.internal.type.Generics;
import dev.rom.core.internal.type.Types;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Constraint;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.ForeignKey;
import dev.rom.core.schema.Schema;
import dev.rom.core.schema.Table;
import dev.rom.core.schema.ValueType;
import dev.rom.core.spi.Store;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Merges declared attributes with inferred columns. What does not match is noted, and the declaration is kept. */
public final class SchemaBuilder {
    private static final Constraint NO_KEY = new Constraint("", List.of());

    private final Types types;
    private final List<String> problems;

    /** Takes the list that problems are added to. */
    public SchemaBuilder(Types types, List<String> problems) {
        this.types = types;
        this.problems = problems;
    }

    /** Builds all schemas, asking each store once. */
    public Map<DeclaredSchema, Schema> build(Collection<DeclaredSchema> all, Map<String, Store> stores) {
        Map<DeclaredSchema, Schema> schemas = new LinkedHashMap<>();
        stores.forEach((gateway, store) -> {
            List<DeclaredSchema> own = all.stream()
                    .filter(declared -> declared.gateway().equals(gateway))
                    .toList();
            Set<DatasetName> wanted = own.stream()
                    .filter(DeclaredSchema::infer)
                    .map(DeclaredSchema::dataset)
                    .collect(Collectors.toSet());
            boolean infers = !wanted.isEmpty() && store.infers();
            Map<DatasetName, Table> tables = infers ? store.inspect(wanted) : Map.of();
            for (DeclaredSchema declared : own) {
                Table table = declared.infer() ? tables.get(declared.dataset()) : null;
                if (table == null && infers && declared.infer() && store.requiresDatasets()) {
                    List<String> known = store.datasets(declared.dataset().schema());
                    problems.add(
                            "There is no table or view '" + declared.dataset() + "' for " + declared.describe() + "."
                                    + Suggestions.didYouMean(declared.dataset().name(), known)
                                    + " Add a migration, or name it with @Dataset."
                                    + (known.size() <= 30 ? Suggestions.list("Tables", known) : ""));
                }
                Supplement supplement = new Supplement(declared, store.supplement(declared.dataset()), problems);
                schemas.put(declared, table == null ? declaredOnly(declared, supplement) : inferred(declared, table));
            }
        });
        return schemas;
    }

    private Schema declaredOnly(DeclaredSchema declared, Supplement supplement) {
        List<DeclaredAttribute> attributes = supplement.attributes();
        boolean conventional = !supplement.keyless() && attributes.stream().noneMatch(DeclaredAttribute::primaryKey);
        List<Field> fields = new ArrayList<>();
        List<String> key = new ArrayList<>();
        for (DeclaredAttribute attribute : attributes) {
            boolean id = conventional && attribute.name().equals("id");
            Field field = supplement.withDefault(unchecked(attribute, id));
            if (id || attribute.primaryKey()) {
                key.add(field.name());
            }
            add(fields, field, declared);
        }
        Table keys = new Table(
                declared.dataset(),
                false,
                List.of(),
                new Constraint("", key),
                Stream.concat(declaredKeys(declared).stream(), supplement.uniqueKeys(attributes))
                        .distinct()
                        .toList(),
                List.of(),
                List.of(),
                List.of());
        return new BuiltSchema(declared, keys, false, fields);
    }

    private Field unchecked(DeclaredAttribute attribute, boolean id) {
        ValueType type = types.free(attribute.type(), attribute.converter());
        boolean generated = attribute.generated()
                || (id && Conversions.isWhole(type.stored().javaType()));
        boolean nullable = !(id || attribute.primaryKey() || attribute.required());
        Column column = new Column(
                attribute.column(), type.stored(), nullable, generated ? Column.Fill.GENERATED : Column.Fill.NONE, 0);
        return new Field(attribute.name(), column, type, attribute.hints());
    }

    private Schema inferred(DeclaredSchema declared, Table table) {
        Map<String, DeclaredAttribute> claimed = new HashMap<>();
        List<Field> missing = new ArrayList<>();
        for (DeclaredAttribute attribute : declared.attributes()) {
            Column column = Names.find(table.columns(), Column::name, attribute.column())
                    .orElse(null);
            if (column == null) {
                List<String> names = table.columns().stream()
                        .map(known -> Names.snakeCase(known.name()))
                        .toList();
                problems.add("Attribute '" + attribute.name() + "' of " + declared.describe() + " has no column '"
                        + attribute.column() + "' in '" + table.name() + "'."
                        + Suggestions.among(attribute.column(), "Columns", names));
                missing.add(unchecked(attribute, false));
            } else if (claimed.putIfAbsent(column.name(), attribute) != null) {
                problems.add("Column '" + column.name() + "' is declared twice in " + declared.describe() + ".");
            }
        }
        List<Field> fields = new ArrayList<>();
        Map<String, String> names = new HashMap<>();
        for (Column column : table.columns()) {
            DeclaredAttribute attribute = claimed.get(column.name());
            Field field = attribute == null
                    ? new Field(Names.snakeCase(column.name()), column, types.inferred(column.type()), List.of())
                    : checked(attribute, column, declared);
            if (add(fields, field, declared)) {
                names.put(column.name(), field.name());
            }
        }
        missing.forEach(field -> add(fields, field, declared));
        return new BuiltSchema(declared, keys(declared, table, names), true, fields);
    }

    private Field checked(DeclaredAttribute attribute, Column column, DeclaredSchema declared) {
        ValueType type = types.declared(column.type(), attribute.type(), attribute.converter());
        if (type == null) {
            problems.add("Attribute '" + attribute.name() + "' of " + declared.describe() + " is declared as "
                    + Generics.describe(attribute.type())
                    + ", but column '" + column.name() + "' is " + column.type().name() + ". Declare it as "
                    + types.inferred(column.type()).javaType().getSimpleName() + ", or give it a converter.");
            type = types.free(attribute.type(), attribute.converter());
        }
        Column.Fill fill =
                attribute.generated() && column.fill() == Column.Fill.NONE ? Column.Fill.GENERATED : column.fill();
        boolean nullable = column.nullable() && !attribute.required() && !attribute.primaryKey();
        return new Field(
                attribute.name(),
                new Column(column.name(), column.type(), nullable, fill, column.maxLength(), column.range()),
                type,
                attribute.hints());
    }

    private boolean add(List<Field> fields, Field field, DeclaredSchema declared) {
        for (Field other : fields) {
            if (other.name().equals(field.name())) {
                problems.add("Columns '" + other.column().name() + "' and '"
                        + field.column().name() + "' of " + declared.describe() + " are both attribute '" + field.name()
                        + "'. Declare one under another name, with column(...).");
                return false;
            }
        }
        return fields.add(field);
    }

    /** Returns the table's keys by attribute name, with the declared ones. */
    private static Table keys(DeclaredSchema declared, Table table, Map<String, String> names) {
        UnaryOperator<List<String>> rename = columns ->
                columns.stream().map(names::get).filter(Objects::nonNull).toList();
        UnaryOperator<Constraint> renamed =
                constraint -> new Constraint(constraint.name(), rename.apply(constraint.columns()));
        Constraint stored = renamed.apply(table.primaryKey());
        List<String> own = declared.attributes().stream()
                .filter(DeclaredAttribute::primaryKey)
                .map(DeclaredAttribute::name)
                .filter(names::containsValue)
                .toList();
        boolean replaced = !own.isEmpty() && !own.equals(stored.columns());
        List<Constraint> unique =
                new ArrayList<>(table.uniqueKeys().stream().map(renamed).toList());
        if (replaced && !stored.columns().isEmpty()) {
            unique.add(stored);
        }
        declaredKeys(declared).stream()
                .filter(key ->
                        unique.stream().noneMatch(known -> known.columns().equals(key.columns())))
                .forEach(unique::add);
        List<ForeignKey> foreign = table.foreignKeys().stream()
                .map(key -> new ForeignKey(key.name(), rename.apply(key.columns()), key.target(), key.targetColumns()))
                .toList();
        Constraint primary =
                replaced ? new Constraint("", own) : stored.columns().isEmpty() ? NO_KEY : stored;
        return new Table(
                table.name(),
                table.view(),
                List.of(),
                primary,
                unique,
                foreign,
                table.checks().stream().map(renamed).toList(),
                table.traits());
    }

    private static List<Constraint> declaredKeys(DeclaredSchema declared) {
        return Stream.concat(
                        declared.attributes().stream()
                                .filter(DeclaredAttribute::unique)
                                .map(attribute -> new Constraint("", List.of(attribute.name()))),
                        declared.extras().stream()
                                .filter(Constraint.class::isInstance)
                                .map(Constraint.class::cast))
                .toList();
    }
}
