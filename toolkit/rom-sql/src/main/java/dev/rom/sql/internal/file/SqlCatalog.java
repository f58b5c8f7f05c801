package dev.rom.sql.internal.file;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * Finds the queries of a relation for one dialect. Immutable. For a relation {@code reports} it reads
 *
 * <ul>
 *   <li>{@code <location>/reports/<name>.sql}, one query each;
 *   <li>{@code <location>/reports.sql}, several named queries;
 *   <li>queries given in code.
 * </ul>
 *
 * <p>A variant ({@code <name>.postgresql.sql}, {@code reports.postgresql.sql}, or the key {@code <name>.postgresql})
 * overrides the general query of its name. Otherwise two different queries of one name are refused. Files are read when
 * a relation is asked for, so unrelated scripts in the same location do no harm.
 */
public final class SqlCatalog {

    private static final List<String> DIALECTS = List.of("postgresql", "mysql", "mariadb", "h2", "sqlite");
    private static final String EXTENSION = ".sql";

    private record Inline(String source, String relation, String key, String sql) {}

    private final String dialect;
    private final SqlSyntax syntax;
    private final List<SqlLocation> locations;
    private final List<Inline> inline;

    private SqlCatalog(String dialect, SqlSyntax syntax, List<SqlLocation> locations, List<Inline> inline) {
        this.dialect = dialect;
        this.syntax = syntax;
        this.locations = locations;
        this.inline = inline;
    }

    /** An empty catalog for the dialect whose variants end in {@code .<dialect>.sql}. */
    public static SqlCatalog of(String dialect, SqlSyntax syntax) {
        return new SqlCatalog(dialect.toLowerCase(Locale.ROOT), syntax, List.of(), List.of());
    }

    /** Adds a folder of files. */
    public SqlCatalog with(SqlLocation location) {
        return new SqlCatalog(
                dialect,
                syntax,
                Stream.concat(locations.stream(), Stream.of(location)).toList(),
                inline);
    }

    /**
     * Adds a relation's queries from code or configuration.
     *
     * @param source what messages call the map, such as the name of its property
     */
    public SqlCatalog with(String source, String relation, Map<String, String> sqlByName) {
        List<Inline> more = new ArrayList<>(inline);
        sqlByName.forEach((key, sql) -> more.add(
                new Inline(source + " (query '" + key + "')", relation, key, Objects.requireNonNullElse(sql, ""))));
        return new SqlCatalog(dialect, syntax, locations, more);
    }

    /**
     * Reads and parses a relation's queries, by name in alphabetical order. Nothing is cached.
     *
     * @throws InvalidDataAccessApiUsageException if any is malformed, naming its file and line
     */
    public Map<String, NamedQuery> queries(String relation) {
        return queries(relation, wrong -> {
            throw wrong;
        });
    }

    /** As {@link #queries(String)}, but reports each malformed file and goes on with the others. */
    public Map<String, NamedQuery> queries(String relation, Consumer<InvalidDataAccessApiUsageException> problems) {
        Consumer<Runnable> attempt = step -> {
            try {
                step.run();
            } catch (InvalidDataAccessApiUsageException wrong) {
                problems.accept(wrong);
            }
        };
        Set<String> varied = new HashSet<>();
        Map<String, NamedQuery> variants = collect(relation, dialect, varied, attempt);
        varied.addAll(variants.keySet());
        Map<String, NamedQuery> queries = collect(relation, "", varied, attempt);
        queries.keySet().removeAll(varied);
        queries.putAll(variants);
        return Collections.unmodifiableMap(queries);
    }

    /** The error for a name that is not among {@link #queries}: it says where the query was looked for. */
    public InvalidDataAccessApiUsageException unknownQuery(String relation, String name) {
        Set<String> known = queries(relation).keySet();
        String places = locations.stream()
                .map(location -> location + "/" + relation + "/" + name + EXTENSION + ", or as '-- name: " + name
                        + "' in " + location + "/" + relation + EXTENSION)
                .collect(Collectors.joining(", or in "));
        return new InvalidDataAccessApiUsageException("Relation '" + relation + "' has no query '" + name + "' for "
                + dialect + ". Queries: " + (known.isEmpty() ? "none" : String.join(", ", known)) + "."
                + (places.isEmpty() ? "" : " Write it in " + places + ". A jar must have entries for its folders."));
    }

    /**
     * The queries of one variant, or the general ones. An overridden one is not parsed: it may be foreign SQL.
     *
     * @param varied the names that have a variant, even a malformed one, which must not give way to the general query
     */
    private Map<String, NamedQuery> collect(
            String relation, String variant, Set<String> varied, Consumer<Runnable> attempt) {
        Map<String, NamedQuery> found = new TreeMap<>();
        for (SqlLocation location : locations) {
            for (SqlLocation.File file : location.filesOf(relation)) {
                attempt.accept(() -> {
                    if (variantOf(file.stem(), file.source()).equals(variant)) {
                        new SqlFileSplitter(file.read(), syntax, file.source())
                                .namedQueries()
                                .forEach(query -> add(found, query));
                    }
                });
            }
            for (SqlLocation.File file : location.filesIn(relation)) {
                attempt.accept(() -> {
                    if (takes(file.stem(), file.source(), variant, varied)) {
                        add(
                                found,
                                new SqlFileSplitter(file.read(), syntax, file.source())
                                        .singleQuery(nameOf(file.stem())));
                    }
                });
            }
        }
        for (Inline query : inline) {
            attempt.accept(() -> {
                if (query.relation().equals(relation) && takes(query.key(), query.source(), variant, varied)) {
                    Origin origin = new Origin(query.source(), 1);
                    String name = NamedQuery.requireName(nameOf(query.key()), origin);
                    add(found, new NamedQuery(name, SqlStatement.parse(query.sql(), syntax, origin)));
                }
            });
        }
        return found;
    }

    private boolean takes(String stem, String source, String variant, Set<String> varied) {
        if (!variantOf(stem, source).equals(variant)) {
            return false;
        }
        if (variant.isEmpty()) {
            return !varied.contains(nameOf(stem));
        }
        varied.add(nameOf(stem));
        return true;
    }

    private static String nameOf(String stem) {
        int dot = stem.lastIndexOf('.');
        return dot < 0 ? stem : stem.substring(0, dot);
    }

    private String variantOf(String stem, String source) {
        int dot = stem.lastIndexOf('.');
        String variant = dot < 0 ? "" : stem.substring(dot + 1).toLowerCase(Locale.ROOT);
        if (dot >= 0 && !variant.equals(dialect) && !DIALECTS.contains(variant)) {
            throw new InvalidDataAccessApiUsageException(
                    "SQL in " + source + " is a variant for '" + variant + "', which is no dialect. Use one of "
                            + String.join(", ", DIALECTS) + ", or a name without a dot.");
        }
        return variant;
    }

    /** The same text twice is no conflict: a class path may hold both a folder and the jar made of it. */
    private static void add(Map<String, NamedQuery> found, NamedQuery query) {
        NamedQuery earlier = found.putIfAbsent(query.name(), query);
        if (earlier != null
                && !earlier.statement().sql().equals(query.statement().sql())) {
            throw query.statement()
                    .origin()
                    .refuse("query '" + query.name() + "' is already defined in "
                            + earlier.statement().origin() + ". Rename or remove one.");
        }
    }
}
