package dev.rom.core.changeset;

import dev.rom.core.Assignment;
import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Commands;
import dev.rom.core.Relation;
import dev.rom.core.Rows;
import dev.rom.core.Struct;
import dev.rom.core.Write;
import dev.rom.core.error.NotFoundException;
import dev.rom.core.error.StaleVersionException;
import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.error.UsageException;
import dev.rom.core.error.ValidationError;
import dev.rom.core.error.ValidationException;
import dev.rom.core.error.Violation;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.internal.write.Entries;
import dev.rom.core.internal.write.ParentKey;
import dev.rom.core.internal.write.Values;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;

/**
 * The create, update or delete of one row, from input that cannot be trusted. Immutable: each method returns a new
 * changeset, and nothing is written until {@link #commit}.
 *
 * <p>Whatever the order of the calls, the input is filtered by {@link #permit}, cast to the attributes' types, passed
 * through the {@code put} and {@code map} steps in their order, compared with the original, validated, and extended.
 * The schema's NOT NULL and lengths are always checked, and so are the Jakarta Validation annotations of a record.
 *
 * <p>An input is a map (a request's parameters too), a JSON object, a {@link Struct} or a record.
 *
 * @param <T> what the stored row is mapped to
 */
public final class Changeset<T> {
    private final Subject subject;
    private final Rows<T> rows;
    private final Recipe recipe;

    private Changeset(Subject subject, Rows<T> rows, Recipe recipe) {
        this.subject = subject;
        this.rows = rows;
        this.recipe = recipe;
    }

    /** Begins the create of a row. */
    public static <T> Changeset<T> create(Rows<T> rows, Object input) {
        return of(Write.Kind.CREATE, rows, null, input);
    }

    /**
     * Reads a view's only row, and begins its update.
     *
     * @throws NotFoundException if there is none
     * @throws TooManyRowsException if there are several
     */
    public static <T> Changeset<T> update(Rows<T> view, Object input) {
        return of(Write.Kind.UPDATE, view, Values.complete(view.relation()).one(), input);
    }

    /** Begins the update of a row that was read before: a struct, record or map that holds its primary key. */
    public static <T> Changeset<T> update(Rows<T> rows, Object original, Object input) {
        return of(Write.Kind.UPDATE, rows, held(rows.relation(), original), input);
    }

    /** Reads a view's only row, as {@link #update(Rows, Object)} does, and begins its delete. */
    public static <T> Changeset<T> delete(Rows<T> view) {
        return of(Write.Kind.DELETE, view, Values.complete(view.relation()).one(), Map.of());
    }

    /** Begins the delete of a row that was read before. */
    public static <T> Changeset<T> delete(Rows<T> rows, Object original) {
        return of(Write.Kind.DELETE, rows, held(rows.relation(), original), Map.of());
    }

    /** Maps the stored row to a record. */
    public <U> Changeset<U> mapTo(Class<U> type) {
        return new Changeset<>(subject, rows.relation().mapTo(type), recipe);
    }

    /**
     * Takes these attributes from the input, besides those permitted before, and drops all other keys. Without an
     * allow-list every attribute is taken, and any other key is an error ({@code unknown}).
     */
    public Changeset<T> permit(Attribute<?>... attributes) {
        return permit(Stream.of(attributes).map(Attribute::name).toArray(String[]::new));
    }

    /** As {@link #permit(Attribute...)}, by name. */
    public Changeset<T> permit(String... attributes) {
        List<String> names = names(Stream.of(attributes));
        return with(next -> next.permit(names));
    }

    /** Takes a field that is no attribute, such as a password. Steps and rules see it; it is never written. */
    public Changeset<T> virtual(Attribute<?> field) {
        if (subject.schema().find(field.name()).isPresent()) {
            throw new UsageException("'" + field.name() + "' is an attribute of relation '"
                    + subject.schema().relation() + "', so it cannot be virtual. Use permit(...).");
        }
        return with(next -> next.virtuals.put(field.name(), field.type()));
    }

    /** Reads text with a locale's separators in numbers, and its order of day and month in dates. */
    public Changeset<T> locale(Locale locale) {
        return with(next -> next.formats = new Formats(locale, next.formats.datePattern(), next.formats.zone()));
    }

    /** Reads dates and times by a pattern such as {@code dd/MM/yyyy[ HH:mm]}, as well as in ISO form. */
    public Changeset<T> dateFormat(String pattern) {
        return with(next -> {
            next.formats = new Formats(next.formats.locale(), pattern, next.formats.zone());
            next.formats.formatter();
        });
    }

    /** Reads a time without an offset as one of this zone, instead of UTC, if its attribute is a point in time. */
    public Changeset<T> zone(ZoneId zone) {
        return with(next -> next.formats = new Formats(next.formats.locale(), next.formats.datePattern(), zone));
    }

    /** Sets values that the code chooses, whatever the input and the allow-list say. They count toward the diff. */
    public Changeset<T> put(Assignment... values) {
        List<Assignment> given = List.of(values);
        return step(evaluation -> given.forEach(value -> evaluation.put(value.name(), value.value())));
    }

    /**
     * Sets the foreign key to a parent's key.
     *
     * @param association this relation's {@code belongsTo}, or the parent's {@code hasMany} or {@code hasOne}
     * @param parent a struct, record or map that holds the key
     */
    public Changeset<T> associate(Association<?> association, Object parent) {
        Map<String, @Nullable Object> key = ParentKey.of(subject.view(), association, parent);
        return step(evaluation -> key.forEach(evaluation::put));
    }

    /** Changes an attribute's value, if the input has one other than null. The result counts toward the diff. */
    public <V> Changeset<T> map(Attribute<V> attribute, UnaryOperator<V> function) {
        return map(attribute, attribute, function);
    }

    /** Computes one attribute from another, if the input has a value other than null for that one. */
    public <S, V> Changeset<T> map(
            Attribute<V> target, Attribute<S> source, Function<? super S, ? extends V> function) {
        return step(evaluation -> evaluation.derive(target, source, function));
    }

    /**
     * Changes the input as a whole: the cast values that were given. The result counts toward the diff. The step is
     * skipped if a value could not be cast.
     */
    public Changeset<T> map(UnaryOperator<Struct> step) {
        return step(evaluation -> evaluation.map(step));
    }

    /** Changes what is written, once the changeset is found valid and not clean. It does not count toward the diff. */
    public Changeset<T> extend(UnaryOperator<Struct> step) {
        return with(next -> next.extensions.add(step));
    }

    /** Requires that the row will have values that are neither null nor blank ({@code required}). */
    public Changeset<T> require(Attribute<?>... attributes) {
        return require(Stream.of(attributes).map(Attribute::name).toArray(String[]::new));
    }

    /** As {@link #require(Attribute...)}, by name. */
    public Changeset<T> require(String... attributes) {
        List<String> names = List.of(attributes);
        // First, so that a missing value has this error alone.
        return with(next -> next.checks.add(0, evaluation -> names.forEach(evaluation::require)));
    }

    /** Tests an attribute's new value, if it has one other than null. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final <V> Changeset<T> validate(Attribute<V> attribute, Rule<? super V>... rules) {
        List<Rule<? super V>> all = List.of(rules);
        return with(next -> next.checks.add(evaluation -> evaluation.test(attribute, all)));
    }

    /** Checks the row as it would be: the original under the new values, with null for whatever neither has. */
    public Changeset<T> validate(BiConsumer<Struct, Errors> check) {
        return with(next -> next.checks.add(evaluation -> check.accept(evaluation.row(), evaluation.errors)));
    }

    /**
     * Requires that no other row has this value, or these values together ({@code taken}, on the first). This reports
     * the error along with the others; only a unique constraint settles a race.
     */
    public Changeset<T> unique(Attribute<?> attribute, Attribute<?>... within) {
        List<String> names =
                names(Stream.concat(Stream.of(attribute), Stream.of(within)).map(Attribute::name));
        return with(next -> next.lookups.add(evaluation -> Lookups.unique(evaluation, names)));
    }

    /** Requires that a changed foreign key leads to a row, on any gateway ({@code not_found}, on the foreign key). */
    public Changeset<T> exists(Association<?> belongsTo) {
        Link link = ParentKey.linkOf(subject.view().container(), belongsTo);
        Link.Hop hop = link.hops().get(0);
        if (link.hops().size() > 1
                || !hop.toParent()
                || !hop.from().equals(subject.schema().relation())) {
            throw new UsageException("exists(...) takes a belongsTo of relation '"
                    + subject.schema().relation() + "', and '" + belongsTo.name() + "' is none.");
        }
        return with(next -> next.lookups.add(evaluation -> Lookups.exists(evaluation, hop)));
    }

    /** Reports the violation of a constraint or an index of this name on an attribute, with a message of your own. */
    public Changeset<T> constraint(String name, Attribute<?> attribute, String message) {
        return with(next -> next.constraints.put(name, new Recipe.Blame(attribute.name(), message)));
    }

    /** Applies steps and rules that several changesets share. */
    public Changeset<T> apply(UnaryOperator<Changeset<T>> shared) {
        return shared.apply(this);
    }

    /** Returns the view that is written to. */
    public Relation<?> relation() {
        return subject.view();
    }

    /** Tells whether this creates, updates or deletes. */
    public Write.Kind kind() {
        return subject.kind();
    }

    /** Returns the row as it was read, unless this is a create. */
    public Optional<Struct> original() {
        return Optional.ofNullable(subject.original());
    }

    /** Returns the cast and mapped values that differ from the original's; in a create, all of them. */
    public Struct diff() {
        return Struct.of(subject.schema().relation(), new Evaluation(subject, recipe).diff());
    }

    /** Tells whether this is an update that changes nothing, so that a commit would write nothing. */
    public boolean isClean() {
        Evaluation evaluation = new Evaluation(subject, recipe);
        return evaluation.isClean() && evaluation.errors.isEmpty();
    }

    /** Runs all checks, those that read the store too, and returns what is wrong. */
    public List<ValidationError> errors() {
        return new Evaluation(subject, recipe).validated().errors.list();
    }

    /** Tells whether there are no {@link #errors()}. */
    public boolean isValid() {
        return errors().isEmpty();
    }

    /**
     * Validates, writes the changed attributes only, and returns the row as stored. A running transaction can go on
     * after a {@link ValidationException}.
     *
     * @throws ValidationException with all errors, or with those for a constraint that the store found violated
     * @throws NotFoundException if the row has left the view since it was read
     * @throws StaleVersionException if the relation has an optimistic lock, and the row has changed since
     */
    public T commit() {
        String relation = subject.schema().relation();
        Evaluation evaluation = new Evaluation(subject, recipe).validated();
        if (!evaluation.errors.isEmpty()) {
            throw new ValidationException(relation, evaluation.errors.list(), null);
        }
        try {
            return evaluation.isClean()
                    ? write(Map.of())
                    : rows.commands().atomically(() -> write(evaluation.toWrite()));
        } catch (DataIntegrityViolationException refused) {
            if (refused instanceof Violation violation && violation.relation().equals(relation)) {
                throw new ValidationException(relation, Violations.errors(violation, evaluation, recipe), refused);
            }
            throw refused;
        }
    }

    /** Names no value, since input may be secret. */
    @Override
    public String toString() {
        return "Changeset[" + subject.kind() + " " + subject.schema().relation() + "]";
    }

    static String attributeName(Schema schema, String given) {
        return schema.find(given)
                .map(Field::name)
                .orElseThrow(() -> new UsageException("A changeset names " + Suggestions.quote(given)
                        + ", but relation '" + schema.relation() + "' has no such attribute."
                        + Suggestions.among(
                                given,
                                "Attributes",
                                schema.fields().stream().map(Field::name).toList())
                        + embedded(schema, given)
                        + " Declare a field that is not stored with virtual(...)."));
    }

    /** The name does not stand for them, since {@code password} would then permit {@code password_hash}. */
    private static String embedded(Schema schema, String given) {
        String prefix = Names.snakeCase(given) + "_";
        List<String> parts = schema.fields().stream()
                .map(Field::name)
                .filter(name -> name.startsWith(prefix))
                .toList();
        return parts.isEmpty()
                ? ""
                : " For an embedded record, name each of its attributes: " + String.join(", ", parts) + ".";
    }

    private T write(Map<String, @Nullable Object> values) {
        Struct original = subject.original();
        if (original == null) {
            return rows.commands().create(values);
        }
        Commands<T> commands =
                rows.from(Values.narrowed(subject.view(), original)).commands().expecting(original);
        return (subject.kind() == Write.Kind.DELETE ? commands.delete() : commands.update(values))
                .orElseThrow(() -> new NotFoundException(subject.schema().relation()));
    }

    private static <T> Changeset<T> of(Write.Kind kind, Rows<T> rows, @Nullable Struct original, Object input) {
        return new Changeset<>(Subject.of(kind, rows.relation(), original, input), rows, new Recipe());
    }

    private static Struct held(Relation<?> relation, Object row) {
        Map<String, @Nullable Object> values = new Entries(relation).read(row);
        List<String> key = Values.primaryKey(relation.schema());
        if (Values.key(relation.schema(), key, values::get) == null) {
            throw new UsageException("The original of a changeset must hold the primary key " + key + " of relation '"
                    + relation.schema().relation() + "'. Give a view of the row instead.");
        }
        return Struct.of(relation.schema().relation(), values);
    }

    private List<String> names(Stream<String> given) {
        return given.map(name -> attributeName(subject.schema(), name)).toList();
    }

    private Changeset<T> step(Consumer<Evaluation> step) {
        return with(next -> next.steps.add(step));
    }

    private Changeset<T> with(Consumer<Recipe> change) {
        return new Changeset<>(subject, rows, recipe.with(change));
    }
}
