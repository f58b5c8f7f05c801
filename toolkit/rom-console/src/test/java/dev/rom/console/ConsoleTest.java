package dev.rom.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.console.internal.Project;
import dev.rom.console.internal.StandaloneProject;
import dev.rom.console.library.Books;
import dev.rom.console.library.LibraryApplication;
import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.core.spi.StatementListener;
import dev.rom.sql.SqlGateway;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

class ConsoleTest {
    private final Database database = TestDatabase.H2.create();
    private final Flyway flyway =
            Flyway.configure().dataSource(database.dataSource()).load();
    private final List<String> sent = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void drop() {
        database.close();
    }

    @Test
    void thePromptBindsRelationsAndPrintsRowsAsTables() {
        flyway.migrate();
        database.execute(
                "insert into books select x, 'line' || char(10) || char(27) || '[2J' || repeat('x', 99), null from system_range(3, 70)");

        Outcome outcome = standalone("""
                books.counted()
                books.byPk(2).mapTo(Book.class).findOne()
                books.count()
                books
                books.schema()
                books.select("tilte").toList()
                rom.relation("books").none()
                books.commands().create(Map.of("id", 1, "title", "Again"))
                /exit 3
                """);

        assertThat(outcome.output())
                .contains(
                        "Bound: rom, books.", " id | title | pages\n----+-------+-------\n  1 | Emma  |   474\n(1 row)")
                .contains(" id | title\n----+---------\n  2 | Ulysses\n")
                .contains("==> 70", "(50 of 70 rows)", "line\\n\\u001b[2Jxxx", "xxx... |", "(0 rows)")
                .containsPattern("title +\\| String +\\| TITLE +\\| character varying \\| required")
                .contains("Did you mean 'title'?")
                .contains("rom> ", "\n 25 | line", "UniqueViolationException")
                .doesNotContain("at Resolver", "at Session", "feedback mode", "\u001b[2J");
        assertThat(outcome.status()).isEqualTo(3);
    }

    @Test
    void openingThePromptReadsNoRows() {
        flyway.migrate();

        assertThat(standalone("40 + 2\n").output()).contains("==> 42");
        assertThat(sent).isEmpty();
    }

    @Test
    void migrationsAreShownAndAppliedWithoutAContainer() {
        assertThat(standalone("").output()).contains("There is no table or view 'books'");
        assertThat(standalone("", "status").output())
                .contains("0 applied, 1 pending")
                .containsPattern("1 +\\| create books \\| Pending");
        assertThat(standalone("", "migrate")).isEqualTo(new Outcome(0, "Gateway 'default': applied 1 create books\n"));
        assertThat(standalone("", "migrate").output()).contains("no pending migration");
        assertThat(standalone("", "status").output()).contains("1 applied, 0 pending", "Success");
    }

    @Test
    void newMigrationsGetVersionsOfTheirOwnThatFlywayAppliesInOrder() throws IOException {
        Flyway files = Flyway.configure()
                .dataSource(database.dataSource())
                .locations("filesystem:" + folder)
                .load();
        Project project = new StandaloneProject(() -> null, Map.of("default", files));

        Outcome.of(project, "", "new-migration", "CreateTags");
        Outcome.of(project, "", "new-migration", "../add", "a name/");

        try (Stream<Path> created = Files.list(folder).sorted()) {
            assertThat(created.map(file -> file.getFileName().toString().replaceFirst("^V20\\d{12}__", "")))
                    .containsExactly("create_tags.sql", "add_a_name.sql");
        }
        assertThat(Outcome.of(project, "", "migrate").output()).matches("(?s).*create tags\n.*add a name\n");
    }

    @Test
    void aWrongCommandLineSaysWhatWouldBeRight() {
        assertThat(standalone("", "migarte"))
                .matches(outcome -> outcome.status() == 2 && outcome.output().contains("Did you mean 'migrate'?"));
        assertThat(standalone("", "status", "--gatewy=x").output()).contains("Did you mean 'gateway'?");
        assertThat(standalone("", "migrate", "reports").output()).contains("--gateway=NAME");
        assertThat(standalone("", "migrate", "--gateway=reports"))
                .matches(outcome ->
                        outcome.status() == 1 && outcome.output().contains("no migrations of gateway 'reports'"));
        assertThat(standalone("", "new-migration", "--into=" + folder).output()).contains("Name the migration");
        assertThat(standalone("", "generate").output()).contains("--package=");
        assertThat(standalone("", "help").output()).contains("new-migration NAME");
        assertThat(Outcome.of(null, "").output()).contains("--app=CLASS");
        assertThat(Outcome.of(null, "", "--app=no.Such").output()).contains("There is no class 'no.Such'");
        assertThat(Outcome.of(null, "", "status", "--url=jdbc:none://host/db?password=hunter2")
                        .output())
                .contains("jdbc:none")
                .doesNotContain("hunter2");
    }

    @Test
    void aBootApplicationMigratesEachGatewayOnRequestAndOpensWithoutItsRunners() {
        try (Database reports = TestDatabase.H2.create()) {
            BiFunction<String, String, String> boot = (input, command) -> Outcome.of(
                            null,
                            input,
                            (command + " --app=" + LibraryApplication.class.getName() + " --spring.datasource.url="
                                            + database.url()
                                            + " --spring.datasource.username=" + database.username()
                                            + " --rom.gateways.reports.url=" + reports.url()
                                            + " --rom.gateways.reports.username=" + reports.username())
                                    .split(" ", -1))
                    .output();

            assertThat(boot.apply("", "status"))
                    .contains("'default': 0 applied, 1 pending", "'reports': 0 applied, 1 pending");
            assertThat(boot.apply("", "migrate --gateway=reports"))
                    .isEqualTo("Gateway 'reports': applied 1 create visits\n");
            assertThat(boot.apply("", "generate --gateway=reports --package=p --into=" + folder))
                    .contains("Visits.java");
            assertThat(folder.resolve("p/Visits.java")).content().contains("@Dataset(gateway = \"reports\")");
            assertThat(flyway.info().applied()).isEmpty();
            assertThat(boot.apply(
                            "bookRepository.getByPk(1)\nbooks.count()\ncontext.containsBean(\"wipe\")\n", "prompt"))
                    .contains("  1 | Emma", "==> 2", "==> true");
        }
    }

    @Test
    void tenantsAreMigratedEachInItsOwnSchemaOrDatabase() {
        try (Database east = TestDatabase.H2.create();
                Database west = TestDatabase.H2.create()) {
            String options = " --app=" + LibraryApplication.class.getName()
                    + String.join(
                            " --rom.gateways.",
                            "",
                            "default.url=" + database.url(),
                            "default.username=" + database.username(),
                            "default.tenants.schema=T_{tenant}",
                            "default.tenants.ids=ACME,GLOBEX",
                            "reports.username=" + east.username(),
                            "reports.tenants.databases.east.url=" + east.url(),
                            "reports.tenants.databases.west.url=" + west.url());
            UnaryOperator<String> boot = command ->
                    Outcome.of(null, "", (command + options).split(" ", -1)).output();

            assertThat(boot.apply("status")).contains("Gateway 'default', tenant 'GLOBEX': 0 applied, 1 pending");
            assertThat(boot.apply("migrate")).contains("Gateway 'reports', tenant 'west': applied 1 create visits");
            assertThat(boot.apply("generate --package=p --into=" + folder)).contains("Books.java");

            assertThat(schemasWith("BOOKS", database)).containsExactlyInAnyOrder("T_ACME", "T_GLOBEX");
            assertThat(schemasWith("VISITS", west)).containsExactly("PUBLIC");
        }
    }

    private static List<String> schemasWith(String table, Database database) {
        return new JdbcTemplate(database.dataSource())
                .queryForList(
                        "select table_schema from information_schema.tables where table_name = ?", String.class, table);
    }

    private Outcome standalone(String input, String... arguments) {
        Supplier<Container> container =
                () -> Rom.container(config -> config.gateway("default", SqlGateway.of(database.dataSource()))
                        .register(Books.class)
                        .listener(statement -> {
                            sent.add(statement.text());
                            return StatementListener.Completion.NONE;
                        }));
        return Outcome.of(new StandaloneProject(container, Map.of("default", flyway)), input, arguments);
    }
}
