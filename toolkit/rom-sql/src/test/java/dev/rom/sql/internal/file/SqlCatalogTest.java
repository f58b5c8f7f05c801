package dev.rom.sql.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqlCatalogTest {

    @TempDir
    Path folder;

    private void write(String name, String sql) throws IOException {
        Path file = folder.resolve("my sql").resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, sql);
    }

    private SqlCatalog catalog(String dialect) {
        return SqlCatalog.of(dialect, SqlSyntax.STANDARD)
                .with(new SqlLocation("file:" + folder + "/my sql/", getClass().getClassLoader()));
    }

    private static List<String> summary(SqlCatalog catalog) {
        return catalog.queries("reports").values().stream()
                .map(query -> query.name() + "=" + query.statement().sql())
                .toList();
    }

    @Test
    void gathersFilesAndCodeAndIgnoresWhatIsNotTheRelations() throws IOException {
        write("reports/a.SQL", "select 1;");
        write("reports.sql", "-- name: b\nselect 2");
        for (String other :
                List.of("schema.sql", "reports_old.sql", "reports/._a.sql", "reports/notes.txt", "users/a.sql")) {
            write(other, "broken '");
        }

        assertThat(summary(catalog("h2")
                        .with("code", "reports", Map.of("c", "select 3"))
                        .with("code", "users", Map.of("d", "select 4"))))
                .containsExactly("a=select 1", "b=select 2", "c=select 3");
    }

    @Test
    void aVariantOverridesTheGeneralQueryOnItsDialectOnly() throws IOException {
        write("reports/a.sql", "select 1");
        write("reports/a.postgresql.sql", "select 10");
        write("reports.sql", "-- name: b\nselect 2\n-- name: c\nselect 3");
        write("reports.postgresql.sql", "-- name: b\nselect 20");
        Map<String, String> code = Map.of("c.sqlite", "select 30");

        assertThat(summary(catalog("postgresql").with("code", "reports", code)))
                .containsExactly("a=select 10", "b=select 20", "c=select 3");
        assertThat(summary(catalog("sqlite").with("code", "reports", code)))
                .containsExactly("a=select 1", "b=select 2", "c=select 30");
    }

    @Test
    void findsQueriesInAJarAndAFolderOfOneClassPath() throws IOException {
        Path jar = folder.resolve("app.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of("sql/", "sql/reports/", "sql/reports/größe.sql", "sql/reports.sql")) {
                out.putNextEntry(new JarEntry(name));
                if (!name.endsWith("/")) {
                    out.write((name.endsWith("reports.sql") ? "-- name: b\nselect 2" : "select 1")
                            .getBytes(StandardCharsets.UTF_8));
                }
            }
        }
        write("sql/reports/c.sql", "select 3");
        URL[] path = {folder.resolve("my sql").toUri().toURL(), jar.toUri().toURL()};

        try (URLClassLoader loader = new URLClassLoader(path, null)) {
            SqlCatalog catalog = SqlCatalog.of("h2", SqlSyntax.H2).with(new SqlLocation("classpath:sql", loader));

            assertThat(summary(catalog)).containsExactly("b=select 2", "c=select 3", "größe=select 1");
            assertThat(catalog.queries("reports").get("b").statement().origin().toString())
                    .endsWith("app.jar!/sql/reports.sql, line 2");
        }
    }

    @Test
    void twoQueriesOfOneNameAreRefusedWithBothPlaces() throws IOException {
        write("reports/a.sql", "select 1");
        write("reports.sql", "-- name: a\nselect 2");

        assertThatThrownBy(() -> summary(catalog("h2")))
                .hasMessageContainingAll("reports/a.sql, line 1", "reports.sql, line 2", "already defined");
    }

    @Test
    void aMistypedDialectIsRefused() throws IOException {
        write("reports/a.postgres.sql", "select 1");

        assertThatThrownBy(() -> summary(catalog("h2")))
                .hasMessageContainingAll("'postgres', which is no dialect", "postgresql");
    }

    @Test
    void aMissingFolderHasNoQueriesAndAnUnknownNameSaysWhereToWriteIt() {
        SqlCatalog catalog = catalog("h2").with("code", "reports", Map.of("a", "select 1"));

        assertThat(catalog.queries("users")).isEmpty();
        assertThat(catalog.unknownQuery("reports", "top"))
                .hasMessageContainingAll("no query 'top' for h2", "Queries: a.", "my sql/reports/top.sql");
    }

    @Test
    void aPreprocessedQueryIsParsedAgain() {
        NamedQuery query = catalog("h2")
                .with("code", "reports", Map.of("a", "select 1;"))
                .queries("reports")
                .get("a");

        SqlStatement changed = query.withSql(query.statement().sql() + " limit :n", SqlSyntax.H2)
                .statement();

        assertThat(changed.parameterNames()).containsExactly("n");
        assertThat(changed.origin()).isEqualTo(query.statement().origin());
    }
}
