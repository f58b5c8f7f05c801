package dev.rom.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rom.console.internal.Project;
import dev.rom.console.internal.StandaloneProject;
import dev.rom.core.Attribute;
import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.sql.SqlGateway;
import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GeneratorTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("dev.rom.tck.server.TestDatabase#enabled")
    @EnabledIfEnvironmentVariable(
            named = "ROM_CHINOOK_DIR",
            matches = ".+",
            disabledReason = "ROM_CHINOOK_DIR is not set")
    void chinooksClassesCompileAndPassTheStartUpChecks(TestDatabase kind) throws Exception {
        assumeTrue(kind != TestDatabase.H2, "Chinook has no script for H2");
        try (Database database = chinook(kind)) {
            assertThat(generate(database).output().lines()).hasSize(22).allMatch(line -> line.startsWith("Created"));

            try (Container rom = start(database)) {
                assertThat(rom.relation("employees").associations())
                        .containsOnlyKeys("reports_to_employee", "employees_by_reports_to", "customers");
                assertThat(rom.relation("tracks").associations())
                        .containsOnlyKeys(
                                "album", "genre", "media_type", "invoice_lines", "playlist_tracks", "playlists");
                assertThat(children(rom.relation("artists"), "albums")).isEqualTo(347);
                assertThat(children(rom.relation("playlists"), "tracks")).isEqualTo(8715);
                assertThat(children(rom.relation("employees").byPk(2), "employees_by_reports_to"))
                        .isEqualTo(3);
                assertThat(rom.relation("invoices").mapTo(load(rom, "Invoice")).toList())
                        .hasSize(412);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dev.rom.tck.server.TestDatabase#enabled")
    void awkwardNamesAndKeysGiveClassesThatWork(TestDatabase kind) throws Exception {
        try (Database database = create(
                kind,
                "create table people (id {id}, \"class\" varchar(9), \"2nd name\" varchar(9), \"Price ($)\" decimal(9,2), hash_code int not null, doc {json}, seen {instant}, photo {bytes})",
                "create table passports (id {id}, person_id bigint unique, foreign key (person_id) references people (id))",
                "create table messages (id {id}, sender varchar(9), sender_id bigint, recipient_id bigint, foreign key (sender_id) references people (id), foreign key (recipient_id) references people (id))",
                "create table follows (follower_id bigint not null, followed_id bigint not null, primary key (follower_id, followed_id),"
                        + " foreign key (follower_id) references people (id), foreign key (followed_id) references people (id))",
                "create table \"attribute\" (a int not null, b int not null, code varchar(9) not null unique, primary key (a, b))",
                "create table news (id {id}, a int, b int, foreign key (a, b) references \"attribute\" (a, b))",
                "create table strings (code varchar(9), foreign key (code) references \"attribute\" (code))",
                "create view totals as select count(*) as total from people",
                "insert into people (id, \"class\", \"2nd name\", hash_code) values (1, 'a', 'Lee', 7), (2, 'b', null, 8)",
                "insert into follows values (1, 2)")) {
            assertThat(generate(database).status()).isZero();

            try (Container rom = start(database)) {
                assertThat(rom.relation("people")
                                .byPk(1)
                                .mapTo(load(rom, "Person"))
                                .one())
                        .asString()
                        .contains("class_=a", "n2ndName=Lee", "hashCode_=7");
                assertThat(rom.relation("people").associations())
                        .containsKeys("passport", "messages_by_sender", "messages_by_recipient", "followers");
                assertThat(rom.relation("messages").associations()).containsOnlyKeys("recipient", "sender_id_person");
                assertThat(children(rom.relation("people").byPk(2), "followers"))
                        .isEqualTo(1);
                assertThat(children(rom.relation("people").byPk(1), "followers"))
                        .isZero();
                assertThat(rom.relations()).hasSize(8);
            }
        }
    }

    @Test
    void postgresqlsOwnTypesAreDeclaredWithTheirArguments() throws Exception {
        assumeTrue(TestDatabase.POSTGRESQL.isEnabled());
        try (Database database = create(
                TestDatabase.POSTGRESQL,
                "create schema old",
                "create table old.stays (id uuid primary key, tags text[], nights daterange, took interval, host inet)",
                "insert into old.stays values (gen_random_uuid(), '{a}', '[2024-01-01,2024-01-03)', '1 day', '127.0.0.1')")) {
            generate(database, "--schema=old");

            try (Container rom = start(database)) {
                assertThat(rom.relation("stays").mapTo(load(rom, "Stay")).one())
                        .asString()
                        .contains("tags=[a]", "2024-01-03");
            }
        }
    }

    @Test
    void oneTableBringsItsNeighboursAndNoFileIsOverwritten() throws Exception {
        try (Database database = create(
                TestDatabase.H2,
                "create table countries (id {id})",
                "create table authors (id {id}, country_id bigint references countries (id))",
                "create table book (id {id}, title varchar(9) not null, author_id bigint references authors (id))")) {
            assertThat(generate(database, "bok").output()).contains("Did you mean 'BOOK'?");
            assertThat(generate(database, "book").output().lines()).hasSize(4);

            assertThat(folder.resolve("legacy/Books.java")).hasContent("""
                    package legacy;

                    import dev.rom.core.Association;
                    import dev.rom.core.Attribute;
                    import dev.rom.core.Dataset;
                    import dev.rom.sql.SqlRelation;

                    @Dataset("BOOK")
                    public final class Books extends SqlRelation<Books> {
                        public final Attribute<Long> id = attribute("id", Long.class);
                        public final Attribute<String> title = attribute("title", String.class);
                        public final Attribute<Long> authorId = attribute("author_id", Long.class);

                        public final Association<Authors> author = belongsTo("author", Authors.class);
                    }
                    """);
            assertThat(folder.resolve("legacy/Book.java"))
                    .content()
                    .contains("public record Book(long id, String title, Long authorId) {}");
            start(database).close();

            Files.writeString(folder.resolve("legacy/Book.java"), "edited");
            assertThat(generate(database).output())
                    .containsPattern("Kept +\\S+Book.java")
                    .containsPattern("Created \\S+Countries.java");
            assertThat(folder.resolve("legacy/Book.java")).hasContent("edited");
        }
    }

    private Outcome generate(Database database, String... more) {
        Project project = new StandaloneProject(
                () -> null,
                Map.of(
                        "default",
                        Flyway.configure().dataSource(database.dataSource()).load()));
        return Outcome.of(
                project,
                "",
                Stream.concat(Stream.of("generate", "--package=legacy", "--into=" + folder), Stream.of(more))
                        .toArray(String[]::new));
    }

    /** Compiles what was generated, and starts a container that checks each record against its relation. */
    @SuppressWarnings("unchecked")
    private Container start(Database database) throws Exception {
        List<Path> sources;
        try (Stream<Path> files = Files.list(folder.resolve("legacy"))) {
            sources = files.toList();
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        Stream<String> options = Stream.of(
                "-Xlint:rawtypes,unchecked",
                "-Werror",
                "-proc:none",
                "-d",
                folder.resolve("classes").toString());
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        errors,
                        errors,
                        Stream.concat(options, sources.stream().map(Path::toString))
                                .toArray(String[]::new));
        assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();

        ClassLoader loader = new URLClassLoader(
                new URL[] {folder.resolve("classes").toUri().toURL()},
                getClass().getClassLoader());
        List<Class<?>> classes = new ArrayList<>();
        for (Path source : sources) {
            classes.add(
                    loader.loadClass("legacy." + source.getFileName().toString().replace(".java", "")));
        }
        return Rom.container(config -> {
            config.gateway("default", SqlGateway.of(database.dataSource()));
            for (Class<?> relation :
                    classes.stream().filter(type -> !type.isRecord()).toList()) {
                List<String> attributes = Arrays.stream(relation.getFields())
                        .filter(field -> field.getType() == Attribute.class)
                        .map(field -> field.getName())
                        .toList();
                Class<?> record = classes.stream()
                        .filter(type -> type.isRecord()
                                && Arrays.stream(type.getRecordComponents())
                                        .map(RecordComponent::getName)
                                        .toList()
                                        .equals(attributes))
                        .findFirst()
                        .orElseThrow();
                config.register(relation).check((Class<? extends Relation<?>>) relation, record);
            }
        });
    }

    private static Class<?> load(Container rom, String record) throws ClassNotFoundException {
        return rom.relations().get(0).getClass().getClassLoader().loadClass("legacy." + record);
    }

    private static int children(Relation<?> parents, String association) {
        return parents.combine(association).toList().stream()
                .mapToInt(row -> ((List<?>) row.get(association)).size())
                .sum();
    }

    private static Database create(TestDatabase kind, String... sql) {
        Database database = kind.create();
        database.execute(
                Stream.of(sql).map(each -> SqlBackend.translate(kind, each)).toArray(String[]::new));
        return database;
    }

    private static Database chinook(TestDatabase kind) throws IOException {
        String name = kind == TestDatabase.POSTGRESQL ? "PostgreSql" : kind == TestDatabase.SQLITE ? "Sqlite" : "MySql";
        String script = Files.readString(Path.of(System.getenv("ROM_CHINOOK_DIR"), "Chinook_" + name + ".sql"));
        Database database = kind.create();
        database.execute(
                script.substring(script.indexOf("CREATE TABLE")).strip().split(";\\s*\\R"));
        return database;
    }
}
