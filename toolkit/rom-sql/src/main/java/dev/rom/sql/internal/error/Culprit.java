package dev.rom.sql.internal.error;

import dev.rom.core.schema.Constraint;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import dev.rom.sql.dialect.Diagnostics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The constraint and the attributes of a failure: what the database tells, completed from the schema. */
record Culprit(@Nullable String constraint, List<String> attributes) {
    static Culprit of(Diagnostics.Diagnosis diagnosis, @Nullable Schema schema, String operation) {
        String name = diagnosis.constraint();
        if (schema == null
                || !(diagnosis.table().isEmpty()
                        || diagnosis.table().equalsIgnoreCase(schema.dataset().name()))) {
            return new Culprit(name.isEmpty() ? null : name, List.of());
        }
        List<String> attributes = diagnosis.columns().stream()
                .flatMap(column -> schema.fields().stream()
                        .filter(field -> field.column().name().equalsIgnoreCase(column)))
                .map(Field::name)
                .distinct()
                .toList();
        List<Constraint> known = constraints(diagnosis.kind(), schema);
        // SQLite tells nothing of a foreign key. A row that is written can only break one of its own.
        boolean onlyOne = name.isEmpty()
                && diagnosis.kind() == Diagnostics.Kind.FOREIGN_KEY
                && known.size() == 1
                && !operation.equals("delete");
        return known.stream()
                .filter(candidate -> !name.isEmpty() && candidate.name().equalsIgnoreCase(name))
                .findFirst()
                .or(() -> known.stream()
                        .filter(candidate -> name.isEmpty()
                                && (onlyOne
                                        || (!attributes.isEmpty()
                                                && candidate.columns().equals(attributes))))
                        .findFirst())
                .map(found -> new Culprit(found.name().isEmpty() ? null : found.name(), found.columns()))
                .orElseGet(() -> new Culprit(name.isEmpty() ? null : name, attributes));
    }

    private static List<Constraint> constraints(Diagnostics.Kind kind, Schema schema) {
        return switch (kind) {
            case UNIQUE -> schema.uniqueKeys();
            case CHECK -> schema.checks();
            case FOREIGN_KEY ->
                schema.foreignKeys().stream()
                        .map(key -> new Constraint(key.name(), key.columns()))
                        .toList();
            default -> List.of();
        };
    }
}
