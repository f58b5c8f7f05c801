package dev.rom.sql.internal.named;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.sql.internal.file.NamedQuery;
import dev.rom.sql.internal.file.Segment;
import dev.rom.sql.internal.file.SqlCatalog;
import dev.rom.sql.internal.file.SqlSyntax;
import dev.rom.sql.internal.run.Engine;
import dev.rom.sql.internal.run.Session;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** The named queries of one store's relations. Each relation's are read once, when they are first needed. */
final class Library {
    private final Engine engine;
    private final Sources sources;
    private final Map<String, Shelf> shelves = new ConcurrentHashMap<>();

    /** A relation's queries, and what is wrong with those that could not be read. */
    record Shelf(SqlCatalog catalog, Map<String, Definition> queries, List<String> problems) {}

    Library(Engine engine, Sources sources) {
        this.engine = engine;
        this.sources = sources;
    }

    Definition get(String relation, String name) {
        Shelf shelf = shelf(relation);
        Definition definition = shelf.queries().get(name);
        if (definition != null) {
            return definition;
        }
        if (!shelf.problems().isEmpty()) {
            throw new UsageException("Relation '" + relation + "' has no usable query " + Suggestions.quote(name) + ". "
                    + String.join(" ", shelf.problems()));
        }
        throw new UsageException(shelf.catalog().unknownQuery(relation, name).getMessage()
                + Suggestions.didYouMean(name, shelf.queries().keySet()));
    }

    Shelf shelf(String relation) {
        Shelf known = shelves.get(relation);
        if (known != null) {
            return known;
        }
        Shelf read = read(relation);
        return Objects.requireNonNullElse(shelves.putIfAbsent(relation, read), read);
    }

    private Shelf read(String relation) {
        String product;
        try (Session session = engine.session()) {
            product = session.run(
                    "Asking for the database's name",
                    connection -> connection.getMetaData().getDatabaseProductName());
        }
        SqlSyntax syntax = SqlSyntax.ofProduct(product);
        SqlCatalog catalog = sources.catalog(engine.dialect().name(), syntax);
        List<String> problems = new ArrayList<>();
        Map<String, Definition> queries = new LinkedHashMap<>();
        catalog.queries(relation, wrong -> problems.add(String.valueOf(wrong.getMessage())))
                .forEach((name, query) -> {
                    try {
                        queries.put(name, define(relation, query, syntax));
                    } catch (InvalidDataAccessApiUsageException wrong) {
                        problems.add(String.valueOf(wrong.getMessage()));
                    }
                });
        return new Shelf(catalog, queries, problems);
    }

    private Definition define(String relation, NamedQuery query, SqlSyntax syntax) {
        String sql;
        try {
            sql = Objects.requireNonNull(
                    sources.preprocessor()
                            .process(relation, query.name(), query.statement().sql()),
                    "it returned null");
        } catch (RuntimeException e) {
            throw new UsageException("SQL in " + query.statement().origin() + ": the preprocessor failed: " + e, e);
        }
        NamedQuery processed = query.withSql(sql, syntax);
        if (processed.statement().segments().contains(new Segment.QuestionMark())
                && !engine.dialect().features().contains(dev.rom.sql.dialect.Feature.QUESTION_MARK_ESCAPE)) {
            throw new UsageException("SQL in " + processed.statement().origin() + ": query '" + query.name()
                    + "' has a question mark outside any literal, which "
                    + engine.dialect().name()
                    + " takes for a placeholder. Name the parameter, as in ':id'.");
        }
        return new Definition(relation, processed, syntax);
    }
}
