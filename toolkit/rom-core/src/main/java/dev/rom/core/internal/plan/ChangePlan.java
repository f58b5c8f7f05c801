package dev.rom.core.internal.plan;

import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.query.Model;
import dev.rom.core.internal.query.Mutation;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.resolve.Resolver;
import dev.rom.core.internal.resolve.Scope;
import dev.rom.core.internal.resolve.Slots;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Capability;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.PreparedChange;
import dev.rom.core.spi.Term;
import java.util.List;
import java.util.Objects;

/**
 * All that writes of one shape share.
 *
 * @param fields what each position of an inserted row holds
 */
public record ChangePlan(PreparedChange<Object> prepared, Slots slots, Projection projection, List<Field> fields) {
    /** Plans a template. */
    public static ChangePlan of(Mutation write, Object target) {
        Query query = write.target();
        Model model = query.model();
        Schema schema = model.schema();
        boolean upsert = !write.conflictKey().isEmpty();
        Resolver resolver = new Resolver(model, upsert);
        Scope scope = resolver.open(query, null);
        From from = scope.root().from();
        Projector.Provenance provenance =
                write.kind() == Mutation.Kind.DELETE ? Projector.Provenance.DETACHED : Projector.Provenance.WRITE;
        Projection projection = new Projector(resolver, scope, query, provenance).project(target);
        List<Output> returning = projection.outputs();
        if (!returning.stream().allMatch(output -> output.term() instanceof Term.Read)) {
            throw new UsageException(
                    "A command on " + model.describe()
                            + " returns stored attributes, not computed ones. Select only attributes, and compute in a mapper.");
        }
        List<Field> fields =
                write.names().stream().map(name -> writable(model, name)).toList();
        List<Change.Put> values = write.values().stream()
                .map(value -> new Change.Put(
                        writable(model, value.name()),
                        resolver.assigned(value.node(), scope.root().get(value.name()), scope)))
                .toList();
        Change change =
                switch (write.kind()) {
                    case INSERT -> {
                        Change.Conflict conflict = null;
                        if (upsert) {
                            resolver.require(Capability.UPSERT);
                            List<Field> key = write.conflictKey().stream()
                                    .map(schema::field)
                                    .toList();
                            conflict = new Change.Conflict(
                                    key, values, values.isEmpty() ? null : resolver.where(query, scope));
                        }
                        yield new Change.Insert(schema, from, fields, conflict, returning);
                    }
                    case UPDATE ->
                        new Change.Update(
                                schema,
                                from,
                                values,
                                resolver.where(query, scope),
                                write.atMostOne(),
                                returning,
                                query.hints());
                    case DELETE ->
                        new Change.Delete(
                                schema,
                                from,
                                resolver.where(query, scope),
                                write.atMostOne(),
                                returning,
                                query.hints());
                    case COPY ->
                        new Change.Copy(
                                schema,
                                from,
                                fields,
                                resolver.inner(Objects.requireNonNull(write.source()), null)
                                        .select());
                };
        resolver.checkCapabilities();
        return new ChangePlan(model.store().prepare(change, projection.reader()), resolver.slots(), projection, fields);
    }

    private static Field writable(Model model, String name) {
        Field field = model.schema().field(name);
        if (field.column().fill() == Column.Fill.COMPUTED) {
            throw new InvalidInputException(
                    "Attribute '" + name + "' of " + model.describe() + " is computed by the store. Leave it out.");
        }
        return field;
    }
}
