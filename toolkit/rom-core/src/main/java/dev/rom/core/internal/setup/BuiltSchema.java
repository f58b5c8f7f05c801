package dev.rom.core.internal.setup;

import dev.rom.core.error.InvalidInputException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.schema.Constraint;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.ForeignKey;
import dev.rom.core.schema.Schema;
import dev.rom.core.schema.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A finished schema. */
final class BuiltSchema implements Schema {
    private final DeclaredSchema declared;
    private final DatasetName dataset;
    private final boolean inferred;
    private final List<Field> fields;
    private final List<Field> primaryKey;
    private final List<Constraint> uniqueKeys;
    private final List<ForeignKey> foreignKeys;
    private final List<Constraint> checks;
    private final List<Object> declarations;
    private final Map<String, Field> byName = new HashMap<>();
    private final Map<String, Field> bySquashed = new HashMap<>();

    /** Takes a table whose keys are given by attribute name. */
    BuiltSchema(DeclaredSchema declared, Table keys, boolean inferred, List<Field> fields) {
        this.declared = declared;
        this.dataset = keys.name();
        this.inferred = inferred;
        this.fields = List.copyOf(fields);
        Map<String, List<Field>> spellings =
                fields.stream().collect(Collectors.groupingBy(field -> Names.squash(field.name())));
        spellings.forEach((squashed, same) -> {
            same.forEach(field -> byName.put(field.name(), field));
            if (same.size() == 1) {
                bySquashed.put(squashed, same.get(0));
            }
        });
        this.primaryKey = keys.primaryKey().columns().stream()
                .map(name -> Objects.requireNonNull(byName.get(name)))
                .toList();
        this.uniqueKeys = Stream.concat(
                        Stream.of(keys.primaryKey())
                                .filter(key -> !key.columns().isEmpty()),
                        keys.uniqueKeys().stream())
                .toList();
        this.foreignKeys = keys.foreignKeys();
        this.checks = keys.checks();
        this.declarations = Stream.concat(declared.extras().stream(), keys.traits().stream())
                .toList();
    }

    @Override
    public String relation() {
        return declared.name();
    }

    @Override
    public String gateway() {
        return declared.gateway();
    }

    @Override
    public DatasetName dataset() {
        return dataset;
    }

    @Override
    public boolean inferred() {
        return inferred;
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public Optional<Field> find(String name) {
        Field field = byName.get(name);
        if (field == null) {
            field = byName.get(Names.snakeCase(name));
        }
        return Optional.ofNullable(field != null ? field : bySquashed.get(Names.squash(name)));
    }

    @Override
    public Field field(String name) {
        return find(name)
                .orElseThrow(() -> new InvalidInputException(
                        "There is no attribute " + Suggestions.quote(name) + " in " + declared.describe() + "."
                                + Suggestions.among(
                                        name,
                                        "Attributes",
                                        fields.stream().map(Field::name).toList())));
    }

    @Override
    public List<Field> primaryKey() {
        return primaryKey;
    }

    @Override
    public List<Constraint> uniqueKeys() {
        return uniqueKeys;
    }

    @Override
    public List<ForeignKey> foreignKeys() {
        return foreignKeys;
    }

    @Override
    public List<Constraint> checks() {
        return checks;
    }

    @Override
    public <D> List<D> declarations(Class<D> kind) {
        return declarations.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    @Override
    public String toString() {
        return relation() + fields;
    }
}
