package dev.rom.core.internal.setup;

import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.internal.type.Generics;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Constraint;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Adds what a store that does not infer has been told about a dataset to what a relation declares. */
final class Supplement {
    private final DeclaredSchema declared;
    private final Optional<Table> table;
    private final List<Column> columns;
    private final List<String> problems;

    Supplement(DeclaredSchema declared, Optional<Table> table, List<String> problems) {
        this.declared = declared;
        this.table = table;
        this.columns = table.map(Table::columns).orElse(List.of());
        this.problems = problems;
    }

    boolean keyless() {
        return table.map(Table::view).orElse(false);
    }

    /** Returns the declared attributes, and then one for each further column. */
    List<DeclaredAttribute> attributes() {
        List<DeclaredAttribute> all = new ArrayList<>(declared.attributes());
        for (Column column : columns) {
            if (on(all, column.name()).isPresent()) {
                continue;
            }
            Class<?> type = column.type().javaType();
            if (type == Void.class) {
                problems.add("The gateway was told a default or a constraint for column '" + column.name() + "' of "
                        + declared.describe() + ", but not its type. Declare the attribute, or add the column."
                        + Suggestions.among(
                                column.name(),
                                "Attributes",
                                all.stream().map(DeclaredAttribute::name).toList()));
            } else {
                all.add(new DeclaredAttribute(
                        column.name(), column.name(), type, null, false, false, false, false, List.of()));
            }
        }
        boolean ownKey = all.stream().anyMatch(DeclaredAttribute::primaryKey);
        List<String> key = ownKey
                ? List.of()
                : table.map(known -> known.primaryKey().columns()).orElse(List.of());
        return all.stream().map(attribute -> constrained(attribute, key)).toList();
    }

    Field withDefault(Field field) {
        Column own = field.column();
        if (column(own.name())
                .filter(column -> column.fill() == Column.Fill.DEFAULT)
                .isEmpty()) {
            return field;
        }
        Column filled =
                new Column(own.name(), own.type(), own.nullable(), Column.Fill.DEFAULT, own.maxLength(), own.range());
        return new Field(field.name(), filled, field.type(), field.hints());
    }

    /** Returns the store's unique keys by attribute name. */
    Stream<Constraint> uniqueKeys(List<DeclaredAttribute> attributes) {
        return table.stream()
                .flatMap(known -> known.uniqueKeys().stream())
                .filter(key -> key.columns().stream()
                        .allMatch(column -> on(attributes, column).isPresent()))
                .map(key -> new Constraint(
                        key.name(),
                        key.columns().stream()
                                .map(column ->
                                        on(attributes, column).orElseThrow().name())
                                .toList()));
    }

    private DeclaredAttribute constrained(DeclaredAttribute attribute, List<String> key) {
        boolean inKey = key.contains(Names.snakeCase(attribute.column()));
        boolean counts = inKey && key.size() == 1 && Conversions.isWhole(Generics.raw(attribute.type()));
        return new DeclaredAttribute(
                attribute.name(),
                attribute.column(),
                attribute.type(),
                attribute.converter(),
                attribute.primaryKey() || inKey,
                attribute.generated() || counts,
                attribute.required()
                        || column(attribute.column())
                                .filter(column -> !column.nullable())
                                .isPresent(),
                attribute.unique(),
                attribute.hints());
    }

    private Optional<Column> column(String name) {
        return columns.stream()
                .filter(column -> column.name().equals(Names.snakeCase(name)))
                .findFirst();
    }

    private static Optional<DeclaredAttribute> on(List<DeclaredAttribute> attributes, String column) {
        return attributes.stream()
                .filter(attribute -> Names.snakeCase(attribute.column()).equals(column))
                .findFirst();
    }
}
