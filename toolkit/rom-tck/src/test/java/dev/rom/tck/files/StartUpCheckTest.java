package dev.rom.tck.files;

import static dev.rom.tck.files.Shop.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.rom.core.Container;
import dev.rom.core.Dataset;
import dev.rom.core.Verification;
import dev.rom.core.error.SetupException;
import dev.rom.sql.SqlFiles;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.files.Shop.Goods;
import dev.rom.tck.files.Shop.Reports;
import dev.rom.tck.server.TestDatabase;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.io.DefaultResourceLoader;

class StartUpCheckTest {
    @TempDir
    Path folder;

    record Misspelt(String nmae) {}

    @Dataset(gateway = "other", infer = false)
    public static final class Archive extends SqlRelation<Archive> {}

    @ParameterizedTest
    @MethodSource("dev.rom.tck.server.TestDatabase#enabled")
    void allBrokenQueriesAreReportedWithFileAndLineBesideOtherProblems(TestDatabase kind) throws IOException {
        write("reports.sql", """
                -- name: fine
                select * from goods where id in (:ids) limit :most;

                -- name: no_column
                select prize from goods where id = :id;

                -- name: no_table
                delete from godos where id = :id;

                -- name: syntax
                select id
                from goods
                where id = = :id;

                -- name: twice
                select g.id, m.id from goods g, makers m;
                """);
        write("goods/open.sql", "\nselect 'never closed");
        write("goods/two.sql", "select 1;\nselect 2");
        write("gods/lost.sql", "select 1");
        try (Shop shop = new Shop(kind)) {
            List<String> problems = catchThrowableOfType(
                            SetupException.class,
                            () -> shop.start(files(), config -> config.check(Goods.class, Misspelt.class)))
                    .problems();

            assertThat(problems)
                    .anyMatch(problem -> problem.matches("(?i).*reports.sql, line 5: .*'no_column'.*prize.*"))
                    .anyMatch(problem -> problem.matches("(?i).*reports.sql, line 8: .*'no_table'.*godos.*"))
                    .anyMatch(problem ->
                            problem.contains("reports.sql, line " + (kind == TestDatabase.SQLITE ? 11 : 13) + ":"))
                    .anyMatch(problem -> problem.contains("two columns 'id' in query 'twice'"))
                    .anyMatch(problem -> problem.contains("open.sql, line 2: a literal starts here and never ends"))
                    .anyMatch(problem -> problem.contains("two.sql, line 2: a second statement"))
                    .anyMatch(problem -> problem.contains("/gods belong to no relation. Did you mean 'goods'?"))
                    .anyMatch(problem -> problem.contains("nmae"))
                    .hasSize(8);
        }
    }

    @ParameterizedTest
    @MethodSource("dev.rom.tck.server.TestDatabase#enabled")
    void checkingAndDescribingRunNothing(TestDatabase kind) {
        try (Shop shop = new Shop(kind)) {
            String next =
                    switch (kind) {
                        case POSTGRESQL -> "select nextval('ticket') as n";
                        case SQLITE -> "select 1 as n";
                        default -> "select next value for ticket as n";
                    };
            if (kind != TestDatabase.SQLITE) {
                shop.database.execute("create sequence ticket");
            }
            Container rom = shop.with("wipe", "delete from goods", "drop", "drop table goods", "next", next);
            Reports ticket = rom.relation(Reports.class).query("next");

            assertThat(rom.relation(Goods.class).count()).isEqualTo(6);
            assertThat(ticket.mapTo(Long.class).toList()).containsExactly(1L);
        }
    }

    @ParameterizedTest
    @MethodSource("dev.rom.tck.server.TestDatabase#enabled")
    void aQueryWhoseTypesComeFromItsValuesStartsAndRuns(TestDatabase kind) {
        record Echo(long total, String label) {}
        try (Shop shop = new Shop(kind)) {
            Reports reports = shop.with("echo", "select :a + :b as total, :label as label")
                    .relation(Reports.class);

            assertThat(reports.query("echo", Map.of("a", 1, "b", 2, "label", "x"))
                            .mapTo(Echo.class)
                            .one())
                    .isEqualTo(new Echo(3, "x"));
        }
    }

    @Test
    void aQuestionMarkIsRefusedWhereItWouldBeAPlaceholder() {
        try (Shop shop = new Shop(TestDatabase.H2)) {
            assertThatThrownBy(() -> shop.with("one", "select '?' as mark from goods where id = ?"))
                    .hasMessageContaining("has a question mark outside any literal")
                    .hasMessageContaining("Name the parameter");
        }
    }

    @Test
    void whenProblemsOnlyWarnABrokenQueryFailsWhenItIsUsed() throws IOException {
        write("goods/open.h2.sql", "select 'never closed");
        write("goods/open.sql", "select 1 as n");
        write("goods/wrong.sql", "select prize from goods");
        write("goods/fine.sql", "select * from goods");
        try (Shop shop = new Shop(TestDatabase.H2)) {
            Goods goods = shop.start(files(), config -> config.verify(Verification.WARN))
                    .relation(Goods.class);

            assertThat(goods.query("fine").count()).isEqualTo(6);
            assertThatThrownBy(() -> goods.query("open")).hasMessageContaining("open.h2.sql, line 1");
            assertThatThrownBy(() -> goods.query("wrong"))
                    .hasMessageContaining("PRIZE")
                    .hasMessageContaining("wrong.sql, line 1");
        }
    }

    @Test
    void gatewaysShareALocationButNotTheirMaps() throws IOException {
        write("archive/one.sql", "select 1 as n");
        try (Shop shop = new Shop(TestDatabase.H2)) {
            Consumer<dev.rom.core.Configuration> other = config -> config.register(Archive.class)
                    .gateway(
                            "other",
                            SqlGateway.builder(shop.database.dataSource())
                                    .sqlFiles(files())
                                    .build());

            assertThat(shop.start(files(), other)
                            .relation(Archive.class)
                            .query("one")
                            .count())
                    .isEqualTo(1);
            assertThatThrownBy(() -> shop.start(files().queries("archive", Map.of("two", "select 2")), other))
                    .hasMessageContaining(
                            "Gateway 'default' is given queries for 'archive', which is none of its relations");
        }
    }

    @Test
    void theCharsetTheSizeLimitAndThePreprocessorApply() throws IOException {
        Files.createDirectories(folder.resolve("reports"));
        Files.writeString(
                folder.resolve("reports/cafe.sql"), "select 'café' as name from ${table}", StandardCharsets.ISO_8859_1);
        SqlFiles files = files().preprocessor((relation, query, sql) -> sql.replace("${table}", "makers"))
                .preprocessor((relation, query, sql) -> sql + " where id = :id");
        try (Shop shop = new Shop(TestDatabase.H2)) {
            Container rom = shop.start(files.charset(StandardCharsets.ISO_8859_1), config -> {});

            assertThat(names(rom.relation(Reports.class).query("cafe", Map.of("id", 1))))
                    .containsExactly("café");
            assertThatThrownBy(() -> shop.start(files, config -> {}))
                    .hasMessageContaining("cafe.sql")
                    .hasMessageContaining("UTF-8");
            assertThatThrownBy(() -> shop.start(files.maxFileBytes(10), config -> {}))
                    .hasMessageContaining("10 bytes");
        }
    }

    @Test
    void theDefaultLocationIsFoundInsideAJarBesideUnrelatedScripts() throws IOException {
        Path jar = folder.resolve("my app.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of(
                    "sql/",
                    "sql/goods/",
                    "sql/goods/pick.sql",
                    "sql/goods/pick.h2.sql",
                    "sql/setup/",
                    "sql/setup/a.sql",
                    "sql/seed.sql")) {
                out.putNextEntry(new JarEntry(name));
                String sql = name.endsWith("/")
                        ? ""
                        : name.contains(".h2.") ? "select * from goods where id = 3" : "not; for; h2";
                out.write(sql.getBytes(StandardCharsets.UTF_8));
            }
        }
        try (Shop shop = new Shop(TestDatabase.H2);
                URLClassLoader loader =
                        new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
            Container rom =
                    shop.start(SqlFiles.defaults().resourceLoader(new DefaultResourceLoader(loader)), config -> {});

            assertThat(names(rom.relation(Goods.class).query("pick"))).containsExactly("saw");
        }
    }

    private SqlFiles files() {
        return SqlFiles.defaults().locations(folder.toUri().toString());
    }

    private void write(String name, String sql) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), sql);
    }
}
