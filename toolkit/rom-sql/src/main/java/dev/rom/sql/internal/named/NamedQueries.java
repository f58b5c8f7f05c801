package dev.rom.sql.internal.named;

import dev.rom.core.Relation;
import dev.rom.core.RelationExtension;
import dev.rom.core.error.UsageException;
import dev.rom.core.schema.Schema;
import dev.rom.core.schema.StoredType;
import dev.rom.core.spi.Capability;
import dev.rom.core.spi.NativeStatement;
import dev.rom.core.spi.StoreContext;
import dev.rom.core.spi.Term;
import dev.rom.sql.internal.render.AsWritten;
import dev.rom.sql.internal.render.Rendered;
import dev.rom.sql.internal.render.Renderer;
import dev.rom.sql.internal.run.Engine;
import dev.rom.sql.internal.run.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks and runs the named queries of one store. */
public final class NamedQueries {
    private final Engine engine;
    private final StoreContext context;
    private final Sources sources;
    private final Library library;

    public NamedQueries(Engine engine, StoreContext context, Sources sources) {
        this.engine = engine;
        this.context = context;
        this.sources = sources;
        this.library = new Library(engine, sources);
    }

    /** Prepares each query without running it, and returns what is wrong. Without queries it does not connect. */
    public List<String> check(List<Schema> schemas) {
        if (!context.verifies()) {
            return List.of();
        }
        Set<String> own = schemas.stream().map(Schema::relation).collect(Collectors.toCollection(TreeSet::new));
        Set<String> all = new TreeSet<>(context.relations());
        all.addAll(own);
        List<String> problems = new ArrayList<>(sources.strays(context.gateway(), own, all));
        Set<String> owners = sources.owners();
        for (Schema schema : schemas) {
            if (owners.contains(schema.relation())) {
                Library.Shelf shelf = library.shelf(schema.relation());
                problems.addAll(shelf.problems());
                try (Session session = engine.session()) {
                    shelf.queries().values().forEach(query -> check(session, schema, query)
                            .ifPresent(problems::add));
                }
            }
        }
        return problems;
    }

    /** Returns a view of the rows of a query that reads. */
    public <R extends Relation<R>> R view(
            RelationExtension<R> relation, Schema schema, String name, Object parameters) {
        Definition definition = library.get(schema.relation(), name);
        if (definition.effect().writes()) {
            throw new UsageException("A view may be read many times or never, so it cannot be " + definition
                    + ", which writes. Run it with execute(...) or executeReturning(...).");
        }
        return source(relation, schema, definition, parameters);
    }

    /** Runs a statement that writes, and returns the number of rows. */
    public <R extends Relation<R>> long execute(
            RelationExtension<R> relation, Schema schema, String name, Object parameters) {
        Definition definition = write(relation, schema, name);
        if (definition.effect().returnsRows()) {
            R view = source(relation, schema, definition, parameters);
            return relation.store().atomically(() -> view.toList().size());
        }
        Template template = definition.template();
        NativeStatement statement = relation.statement(template.text(), template.values(definition.read(parameters)));
        Rendered sql = new Renderer(engine.dialect())
                .asWritten(schema, new AsWritten(statement.text(), definition.operation(), false));
        engine.beforeWrite();
        try (Session session = engine.session()) {
            Supplier<Long> run = () -> Math.max(0, session.update(sql, statement.arguments()));
            return session.needsNoCommit() ? run.get() : session.atomically(run);
        }
    }

    /** Runs a statement that writes and returns rows. If they cannot be mapped, nothing is written. */
    public <R extends Relation<R>, T> List<T> executeReturning(
            RelationExtension<R> relation, Schema schema, String name, Object parameters, Class<T> type) {
        Definition definition = write(relation, schema, name);
        if (!definition.effect().returnsRows()) {
            throw new UsageException(
                    "No rows come from " + definition + ". Add a RETURNING clause, or run it with execute(...).");
        }
        return relation.store()
                .atomically(source(relation, schema, definition, parameters).mapTo(type)::toList);
    }

    private Definition write(RelationExtension<?> relation, Schema schema, String name) {
        Definition definition = library.get(schema.relation(), name);
        if (!definition.effect().writes()) {
            throw new UsageException("Nothing is written by " + definition + ". Read it with query(...).");
        }
        if (!relation.store().capabilities().contains(Capability.NATIVE)) {
            throw new Renderer(engine.dialect()).unsupported(schema, "a NATIVE statement", "");
        }
        relation.admitWrite(definition.toString());
        return definition;
    }

    private <R extends Relation<R>> R source(
            RelationExtension<R> relation, Schema schema, Definition definition, Object parameters) {
        Map<String, @Nullable Object> values = definition.read(parameters);
        Described result = definition.result(values, () -> {
            try (Session session = engine.session()) {
                Describer describer = new Describer(
                        engine,
                        session,
                        schema,
                        definition,
                        template -> relation.statement(template.text(), template.values(values)));
                try {
                    return describer.describe();
                } catch (SQLException e) {
                    Object[] bound = values.values().toArray();
                    throw engine.translator()
                            .statement(
                                    e,
                                    schema,
                                    definition.operation(),
                                    describer.text() + " This is " + definition + ".",
                                    bound);
                }
            }
        });
        return relation.source(result, result.template().values(values));
    }

    private Optional<String> check(Session session, Schema schema, Definition definition) {
        if (definition.statement().sql().regionMatches(true, 0, "pragma", 0, "pragma".length())) {
            // SQLite carries some out as it prepares them.
            return Optional.empty();
        }
        Describer describer = new Describer(engine, session, schema, definition, NamedQueries::withNulls);
        try {
            describer.columns();
            return Optional.empty();
        } catch (UsageException wrong) {
            return Optional.of(String.valueOf(wrong.getMessage()));
        } catch (SQLException e) {
            if (Probe.isInconclusive(e) && !definition.template().names().isEmpty()) {
                return Optional.empty();
            }
            dev.rom.sql.internal.file.Origin origin = definition.statement().origin();
            String said = String.valueOf(e.getMessage())
                    .replaceFirst("(?s); SQL statement:.*", "")
                    .replaceAll("\\s+", " ");
            return Optional.of("SQL in " + origin.source() + ", line "
                    + (origin.line() + Probe.linesDown(e, describer.text()))
                    + ": gateway '" + schema.gateway() + "' refuses query '" + definition.name() + "' of relation '"
                    + schema.relation() + "'. The database says: " + said);
        }
    }

    private static NativeStatement withNulls(Template template) {
        StoredType unknown = StoredType.of(Object.class);
        List<Term> places = Collections.nCopies(template.names().size(), new Term.Parameter(0, unknown));
        return new NativeStatement(new Term.Fragment(template.text(), places, unknown), new Object[1]);
    }
}
