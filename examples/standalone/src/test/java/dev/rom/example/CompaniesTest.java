package dev.rom.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rom.core.Container;
import dev.rom.core.error.ForeignKeyViolationException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.example.CompanyRepository.Reach;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import dev.rom.test.factory.Factories;
import dev.rom.test.factory.Factory;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = {"SQLITE", "MYSQL"})
class CompaniesTest {
    // example: standalone-factories
    static final Factory<Post> POST = Factory.of(Posts.class)
            .fake("title", faker -> faker.book().title())
            .set("stats", new Stats(10, 1))
            .trait("popular", post -> post.set("stats", new Stats(5000, 300)))
            .mapTo(Post.class);

    static final Factory<Company> COMPANY =
            Factory.of(Companies.class).sequence("name", n -> "Company " + n).mapTo(Company.class);
    // end example

    @org.junit.jupiter.params.Parameter
    TestDatabase kind;

    private Database database;
    private Container rom;

    @BeforeEach
    void start() {
        assumeTrue(kind == TestDatabase.SQLITE || kind.isEnabled());
        database = kind.create();
        rom = application().start();
    }

    @AfterEach
    void stop() {
        if (rom != null) {
            rom.close();
            database.close();
        }
    }

    // example: standalone-test
    @Test
    void reachRanksCompaniesByTheViewsOfTheirPosts() {
        Factories make = Factories.on(rom);
        Company quiet = make.create(COMPANY.association("posts", 3, POST));
        Company loud = make.create(COMPANY.association("posts", 2, POST.with("popular")));
        make.create(COMPANY.association("posts", 1, POST));

        assertThat(rom.repository(CompanyRepository.class).reach(20))
                .containsExactly(new Reach(loud.name(), 10_000), new Reach(quiet.name(), 30));
    }
    // end example

    @Test
    void commandsStampPostsAndKeepTheirStats() {
        Company company = rom.command(CreateCompany.class).call(" Ærø ");
        Post created = rom.command(CreatePost.class).call(new CreatePost.Input(company.id(), "First"));
        Post updated = rom.command(UpdateStats.class)
                .call(created.id(), new Stats(3, 2))
                .orElseThrow();

        assertThat(created.stats()).isEqualTo(new Stats(0, 0));
        assertThat(created.updatedAt()).isEqualTo(created.createdAt());
        assertThat(updated.stats()).isEqualTo(new Stats(3, 2));
        assertThat(updated.createdAt()).isEqualTo(created.createdAt());
        assertThat(updated.updatedAt()).isAfter(created.updatedAt());
        assertThat(rom.repository(CompanyRepository.class)
                        .named("Ærø")
                        .orElseThrow()
                        .posts())
                .containsExactly(updated);
        assertThat(rom.command(DeletePost.class).call(created.id())).contains(updated);
        assertThat(rom.relation(Posts.class).count()).isZero();
    }

    @Test
    void aTakenNameAndAnUnknownCompanyAreRefused() {
        rom.command(CreateCompany.class).call("Acme");

        assertThatThrownBy(() -> rom.command(CreateCompany.class).call("Acme"))
                .isInstanceOf(UniqueViolationException.class);
        assertThatThrownBy(() -> rom.command(CreatePost.class).call(new CreatePost.Input(404, "Lost")))
                .isInstanceOf(ForeignKeyViolationException.class);
    }

    @Test
    void eachRunOfTheProgramAddsAPost() {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(printed, true, StandardCharsets.UTF_8);

        Main.run(application(), out);
        Main.run(application(), out);

        assertThat(printed.toString(StandardCharsets.UTF_8))
                .containsSubsequence(
                        "Stats[views=120, likes=7]", "Reach[name=Acme, views=120]", "Reach[name=Acme, views=240]");
    }

    private Application application() {
        return new Application(database.url(), database.username(), database.password());
    }
}
