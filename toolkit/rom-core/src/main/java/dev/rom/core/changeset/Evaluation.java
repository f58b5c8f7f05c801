package dev.rom.core.changeset;

import dev.rom.core.Attribute;
import dev.rom.core.Expression;
import dev.rom.core.Struct;
import dev.rom.core.Write;
import dev.rom.core.error.ValidationError;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.write.Entries;
import dev.rom.core.internal.write.Values;
import dev.rom.core.plugin.internal.Stamps;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One pass of a changeset's input through its recipe: filter, cast, map, compare, check and extend. */
final class Evaluation {
    final Subject subject;
    final Errors errors = new Errors();

    private final Recipe recipe;
    private final Schema schema;
    private final Caster caster;
    /** Attributes and virtual fields by their own names. */
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

    private final Map<String, @Nullable Object> diff;
    private Map<String, @Nullable Object> toWrite = Map.of();

    Evaluation(Subject subject, Recipe recipe) {
        this.subject = subject;
        this.recipe = recipe;
        this.schema = subject.schema();
        this.caster = new Caster(recipe.formats, subject.view().container().json());
        subject.values().forEach(this::accept);
        recipe.steps.forEach(step -> step.accept(this));
        Map<String, @Nullable Object> attributes = withoutVirtuals(values);
        if (subject.original() != null) {
            Stamps.dropUnset(subject.view(), attributes);
        }
        this.diff = subject.original() == null ? attributes : Values.diff(schema, subject.original(), attributes);
    }

    /** Runs the checks and, if they pass and there is something to write, the extensions. */
    Evaluation validated() {
        recipe.checks.forEach(check -> check.accept(this));
        if (subject.annotated() != null) {
            BeanValidation.check(subject, this::accepts, errors);
        }
        SchemaChecks checks = new SchemaChecks(subject, errors);
        checks.values(diff);
        checks.absences(diff, name -> recipe.extensions.isEmpty() || (recipe.permitted != null && accepts(name)));
        recipe.lookups.forEach(lookup -> lookup.accept(this));
        toWrite = diff;
        if (errors.isEmpty() && !isClean() && !recipe.extensions.isEmpty()) {
            Struct row = struct(changes());
            for (UnaryOperator<Struct> extension : recipe.extensions) {
                row = extension.apply(row);
            }
            replace(row);
            toWrite = withoutVirtuals(values);
            checks.values(toWrite);
            checks.absences(toWrite, name -> true);
        }
        return this;
    }

    Map<String, @Nullable Object> diff() {
        return diff;
    }

    Map<String, @Nullable Object> toWrite() {
        return toWrite;
    }

    boolean isClean() {
        return subject.kind() == Write.Kind.UPDATE && diff.isEmpty();
    }

    /** Returns the changed attributes and the virtual fields. */
    Map<String, @Nullable Object> changes() {
        Map<String, @Nullable Object> changes = new LinkedHashMap<>(values);
        changes.keySet().removeIf(name -> !diff.containsKey(name) && !recipe.virtuals.containsKey(name));
        return changes;
    }

    /** Returns the row as it would be. What nobody gave, or what could not be cast, is null unless the original has it. */
    Struct row() {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        Stream.concat(schema.fields().stream().map(Field::name), recipe.virtuals.keySet().stream())
                .forEach(name -> row.put(name, null));
        if (subject.original() != null) {
            row.putAll(subject.original().toMap());
        }
        row.putAll(values);
        row.replaceAll((name, value) -> value instanceof Expression<?> ? null : value);
        return struct(row);
    }

    /** Sets a value that the code gives, whatever the allow-list says. */
    void put(String given, @Nullable Object value) {
        String name = known(given);
        values.remove(name);
        try {
            Class<?> virtual = recipe.virtuals.get(name);
            if (virtual != null) {
                values.put(name, Caster.isScalar(virtual) ? caster.scalar(virtual, List.of(), value) : value);
                return;
            }
            Field field = schema.field(name);
            Object cast = value instanceof Expression<?> ? value : caster.cast(field.type(), value);
            if (cast != null || subject.kind() != Write.Kind.CREATE || !Entries.isGeneratedKey(schema, field)) {
                values.put(name, cast);
            }
        } catch (CastFailure failure) {
            errors.add(failure.on(name));
        }
    }

    /** Sets one attribute from another, or from itself, if the input has a value for that. */
    <S> void derive(
            Attribute<?> target, Attribute<S> source, Function<? super S, ? extends @Nullable Object> function) {
        known(target.name());
        S value = valueOf(source, values);
        if (value != null) {
            put(target.name(), function.apply(value));
        }
    }

    /** A step on the whole row is spared input that could not be cast. */
    void map(UnaryOperator<Struct> step) {
        if (errors.isEmpty()) {
            replace(step.apply(struct(values)));
        }
    }

    void require(String given) {
        String name = known(given);
        Struct original = subject.original();
        boolean unknown = original != null && !original.has(name) && !recipe.virtuals.containsKey(name);
        Object value = values.containsKey(name)
                ? values.get(name)
                : original != null && original.has(name) ? original.get(name) : null;
        boolean blank = value == null
                || (value instanceof String text && Caster.stripped(text).isEmpty());
        if (blank && !errors.has(name) && (values.containsKey(name) || !unknown)) {
            errors.add(Errors.required(name));
        }
    }

    <V> void test(Attribute<V> attribute, List<Rule<? super V>> rules) {
        String name = known(attribute.name());
        V value = valueOf(attribute, changes());
        if (value != null && !errors.list().contains(Errors.required(name))) {
            rules.forEach(rule -> rule.test(name, value, errors));
        }
    }

    private <V> @Nullable V valueOf(Attribute<V> attribute, Map<String, @Nullable Object> among) {
        Object value = among.get(known(attribute.name()));
        return value == null || value instanceof Expression<?>
                ? null
                : Struct.of(Map.of(attribute.name(), value)).get(attribute.name(), attribute.type());
    }

    private void accept(String key, @Nullable Object value) {
        String name = nameOf(key);
        if (!accepts(key)) {
            return;
        }
        if (name == null) {
            errors.add(new ValidationError(key, "unknown", "is not a known field"));
        } else if (!recipe.virtuals.containsKey(name)
                && schema.field(name).column().fill() == Column.Fill.COMPUTED) {
            errors.add(new ValidationError(name, "read_only", "cannot be set"));
        } else {
            put(name, value);
        }
    }

    private boolean accepts(String key) {
        String name = nameOf(key);
        return recipe.permitted == null
                || (name != null && (recipe.permitted.contains(name) || recipe.virtuals.containsKey(name)));
    }

    private @Nullable String nameOf(String key) {
        return schema.find(key)
                .map(Field::name)
                .or(() -> Names.find(recipe.virtuals.keySet(), Function.identity(), key))
                .orElse(null);
    }

    /** A name in the code, unlike one in the input, is the programmer's to mend. */
    private String known(String given) {
        String name = nameOf(given);
        return name != null ? name : Changeset.attributeName(schema, given);
    }

    private void replace(Struct row) {
        values.clear();
        row.toMap().forEach(this::put);
    }

    private Map<String, @Nullable Object> withoutVirtuals(Map<String, @Nullable Object> all) {
        Map<String, @Nullable Object> attributes = new LinkedHashMap<>(all);
        attributes.keySet().removeAll(recipe.virtuals.keySet());
        return attributes;
    }

    private Struct struct(Map<String, @Nullable Object> row) {
        return Struct.of(schema.relation(), row);
    }
}
