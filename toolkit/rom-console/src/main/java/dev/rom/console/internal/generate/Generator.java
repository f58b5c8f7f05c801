package dev.rom.console.internal.generate;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.internal.setup.ContainerContext;
import dev.rom.core.internal.type.Types;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.Table;
import dev.rom.core.spi.Store;
import dev.rom.sql.SqlGateway;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;
import javax.sql.DataSource;
import tools.jackson.databind.json.JsonMapper;

/** Writes the classes of tables. It never overwrites a file. */
public final class Generator {
    private final String packageName;
    private final Path folder;
    private final String gateway;
    private final String schema;
    private final JsonMapper json = JsonMapper.builder().build();

    /** Takes the source root, and a database schema that is empty for the connection's own. */
    public Generator(String packageName, Path root, String gateway, String schema) {
        if (!SourceVersion.isName(packageName)) {
            throw new UsageException(Suggestions.quote(packageName)
                    + " is no name of a Java package. Write one such as com.example.store.");
        }
        this.packageName = packageName;
        this.folder = root.resolve(packageName.replace('.', '/'));
        this.gateway = gateway;
        this.schema = schema;
    }

    /**
     * Writes the named tables and those that their associations lead to; all tables if none is named.
     *
     * @return a line about each file
     */
    public List<String> generate(DataSource database, List<String> names) {
        Set<String> classes = new HashSet<>();
        List<Subject> all = tables(database).stream()
                .map(table -> new Subject(table, classes))
                .toList();
        Set<Subject> wanted = names.isEmpty() ? new LinkedHashSet<>(all) : withNeighbours(names, all);
        Associations associations = new Associations(all.stream()
                .filter(subject -> wanted.contains(subject) || Files.exists(file(subject.relation())))
                .toList());
        Types types = new Types(Map.of(), json);
        Map<Path, String> sources = new LinkedHashMap<>();
        for (Subject subject : wanted) {
            sources.put(
                    file(subject.relation()),
                    new JavaSource(packageName, types).relation(subject, associations.of(subject), gateway, schema));
            sources.put(file(subject.record()), new JavaSource(packageName, types).record(subject));
        }
        return sources.entrySet().stream()
                .map(source -> write(source.getKey(), source.getValue()))
                .toList();
    }

    private List<Table> tables(DataSource database) {
        try (Store store =
                SqlGateway.of(database).open(new ContainerContext(gateway, json, false, false, List.of(), Set.of()))) {
            Set<DatasetName> names = store.datasets(schema).stream()
                    .filter(name -> !name.equalsIgnoreCase("flyway_schema_history"))
                    .map(name -> new DatasetName(schema, name))
                    .collect(Collectors.toSet());
            if (names.isEmpty()) {
                throw new UsageException("Gateway '" + gateway + "' has no tables"
                        + (schema.isEmpty() ? "" : " in schema " + Suggestions.quote(schema))
                        + ". Check its URL, migrate it, or name a schema with --schema=NAME.");
            }
            return store.inspect(names).values().stream()
                    .sorted(Comparator.comparing(table -> table.name().name()))
                    .toList();
        }
    }

    private static Set<Subject> withNeighbours(List<String> names, List<Subject> all) {
        Function<Subject, String> nameOf = subject -> subject.table().name().name();
        Set<Subject> wanted = new LinkedHashSet<>();
        for (String name : names) {
            Subject subject = Names.find(all, nameOf, name)
                    .orElseThrow(() -> new UsageException("There is no table or view " + Suggestions.quote(name) + "."
                            + Suggestions.among(
                                    name, "Tables", all.stream().map(nameOf).toList())));
            wanted.add(subject);
            for (Subject other : all) {
                if (refers(subject, other) || refers(other, subject)) {
                    wanted.add(other);
                }
                if (refers(other, subject) && Associations.isJoinTable(other.table())) {
                    all.stream().filter(far -> refers(other, far)).forEach(wanted::add);
                }
            }
        }
        return wanted;
    }

    private static boolean refers(Subject child, Subject parent) {
        return child.table().foreignKeys().stream()
                .anyMatch(key -> key.target().equals(parent.table().name()));
    }

    private Path file(String className) {
        return folder.resolve(className + ".java");
    }

    private String write(Path file, String source) {
        if (Files.exists(file)) {
            return "Kept    " + file;
        }
        try {
            Files.createDirectories(folder);
            return "Created " + Files.writeString(file, source, StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw new UsageException("Cannot write " + file + ": " + e, e);
        }
    }
}
