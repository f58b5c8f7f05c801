package dev.rom.core.changeset;

import dev.rom.core.Plugin;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.write.Values;
import dev.rom.core.schema.Constraint;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.ForeignKey;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The checks that ask the store. They report early; only a constraint settles a race. */
final class Lookups {
    private Lookups() {}

    static void unique(Evaluation evaluation, List<String> names) {
        Subject subject = evaluation.subject;
        Struct row = evaluation.row();
        if (!isDue(evaluation, names, row)) {
            return;
        }
        Schema schema = subject.schema();
        // A constraint also counts the rows that a scope hides, such as softly deleted ones.
        boolean constrained = schema.uniqueKeys().stream()
                .anyMatch(known -> names.containsAll(known.columns()) && coversAllRows(schema, known));
        Relation<?> rows = constrained ? subject.everyRow().without(Plugin.class) : subject.everyRow();
        Relation<?> others = rows.where(Values.matching(subject.view(), names, row::get));
        List<String> key = Values.primaryKey(schema);
        Struct own = subject.original();
        // Under a case-blind collation a row finds itself by its new value.
        boolean taken = own == null || key.isEmpty()
                ? others.exists()
                : others.select(key.toArray(String[]::new)).limit(2).toList().stream()
                        .anyMatch(found -> !Objects.equals(
                                Values.key(schema, key, found::get), Values.key(schema, key, own::get)));
        if (taken) {
            evaluation.errors.add(Errors.taken(names.get(0)));
        }
    }

    /** A key that is only declared, beside those that a database names, may stand for a partial index. */
    private static boolean coversAllRows(Schema schema, Constraint key) {
        return !schema.inferred() || !key.name().isEmpty() || key.columns().equals(Values.primaryKey(schema));
    }

    static void exists(Evaluation evaluation, Link.Hop hop) {
        Struct row = evaluation.row();
        Relation<?> parents = evaluation.subject.view().container().relation(hop.to());
        if (isDue(evaluation, hop.fromKey(), row)
                && !has(parents, hop.toKey(), evaluation.subject.schema(), hop.fromKey(), row)) {
            evaluation.errors.add(Errors.notFound(hop.fromKey().get(0)));
        }
    }

    /** Finds a changed foreign key that leads nowhere, for a store that does not say which one it refused. */
    static List<String> dangling(Evaluation evaluation) {
        Struct row = evaluation.row();
        Subject subject = evaluation.subject;
        for (ForeignKey key : subject.schema().foreignKeys()) {
            for (Relation<?> parents : subject.view().container().relations()) {
                Schema target = parents.schema();
                if (target.dataset().equals(key.target())
                        && target.gateway().equals(subject.schema().gateway())
                        && isDue(evaluation, key.columns(), row)
                        && !has(
                                parents.without(Plugin.class),
                                referenced(key, target),
                                subject.schema(),
                                key.columns(),
                                row)) {
                    return key.columns();
                }
            }
        }
        return List.of();
    }

    private static List<String> referenced(ForeignKey key, Schema target) {
        return key.targetColumns().isEmpty()
                ? Values.primaryKey(target)
                : key.targetColumns().stream()
                        .map(column -> Names.find(
                                        target.fields(), field -> field.column().name(), column)
                                .map(Field::name)
                                .orElse(column))
                        .toList();
    }

    private static boolean has(
            Relation<?> parents, List<String> referenced, Schema own, List<String> foreign, Struct row) {
        Map<String, @Nullable Object> key = new HashMap<>();
        try {
            for (int i = 0; i < referenced.size(); i++) {
                Field field = parents.schema().field(referenced.get(i));
                Object value = Values.carried(own.field(foreign.get(i)), row.get(foreign.get(i)), field);
                key.put(
                        referenced.get(i),
                        new Caster(Formats.PLAIN, parents.container().json()).cast(field.type(), value));
            }
        } catch (CastFailure noSuchKey) {
            return false;
        }
        return parents.where(Values.matching(parents, referenced, key::get)).exists();
    }

    private static boolean isDue(Evaluation evaluation, List<String> names, Struct row) {
        return names.stream().anyMatch(evaluation.diff()::containsKey)
                && names.stream().noneMatch(name -> evaluation.errors.has(name) || row.get(name) == null);
    }
}
