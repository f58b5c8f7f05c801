package dev.rom.test.factory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Container;
import dev.rom.core.Struct;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.NotNullViolationException;
import dev.rom.test.factory.Blog.Author;
import dev.rom.test.factory.Blog.Orphans;
import dev.rom.test.factory.Blog.Post;
import dev.rom.test.factory.Blog.Role;
import dev.rom.test.factory.Blog.Samples;
import dev.rom.test.factory.Blog.User;
import dev.rom.test.factory.Blog.Users;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FactoryValuesTest extends OnEachDatabase {
    // example: testing-factory
    static final Factory<User> USER = Factory.of(Users.class)
            .mapTo(User.class)
            .fake("name", faker -> faker.name().fullName())
            .sequence("email", n -> "user" + n + "@example.com")
            .set("age", 30)
            .trait("admin", user -> user.set("role", Role.ADMIN));
    // end example

    private static final Factory<Struct> BARE = Factory.of(Users.class);

    @Test
    void aFactoryCreatesAndBuilds() {
        Container rom = blog.rom;
        // example: testing-create
        Factories factories = Factories.on(rom);

        User jane = factories.create(USER.with("admin").set("name", "Jane"));
        List<User> others = factories.create(USER, 3);
        User unsaved = factories.build(USER);
        // end example
        assertThat(jane).isEqualTo(new User(jane.id(), "Jane", "user1@example.com", Role.ADMIN, 30));
        assertThat(others)
                .extracting(User::email)
                .containsExactly("user2@example.com", "user3@example.com", "user4@example.com");
        assertThat(unsaved).isEqualTo(new User(1, unsaved.name(), "user5@example.com", Role.READER, 30));
        assertThat(blog.count("users")).isEqualTo(4);
    }

    @Test
    void anOverrideWinsEvenIfItIsNullAndItsRuleIsNotRun() {
        Factory<Struct> base = BARE.derive("age", row -> {
            throw new AssertionError();
        });
        assertThat(factories.create(base.set("age", null)).get("age")).isNull();
        assertThat(factories
                        .create(base.set(Map.of("age", 7, "addressCity", "Oslo")))
                        .toMap())
                .containsEntry("age", 7)
                .containsEntry("address_city", "Oslo");
        assertThatThrownBy(() -> factories.create(BARE.set("name", null)))
                .isInstanceOf(NotNullViolationException.class);
    }

    @Test
    void derivedValuesFollowOverridesInWhateverOrderTheyAreNamed() {
        Factory<Struct> user = BARE.derive("email", row -> row.get("name") + "@example.com")
                .derive("name", row -> "aged" + row.get("age", Long.class))
                .sequence("age", n -> n);
        assertThat(factories.create(user).get("email")).isEqualTo("aged1@example.com");
        assertThat(factories.create(user.set("age", 9)).get("email")).isEqualTo("aged9@example.com");
        assertThatThrownBy(() -> factories.create(user.derive("age", row -> row.get("email"))))
                .hasMessageContaining("name -> age -> email -> name");
        assertThatThrownBy(() -> factories.create(user.derive("age", row -> row.get("id"))))
                .hasMessageContainingAll("'id'", "not known before");
    }

    @Test
    void traitsNestAndAreInherited() {
        Factory<User> child = USER.trait("senior", user -> user.with("admin").set("age", 70))
                .trait("loop", user -> user.with("loop"));
        assertThat(factories.build(child.with("senior")))
                .extracting(User::role, User::age)
                .containsExactly(Role.ADMIN, 70);
        assertThat(factories.build(child).role()).isEqualTo(Role.READER);
        assertThatThrownBy(() -> USER.with("senior")).hasMessageContainingAll("'senior'", "Traits: admin.");
        assertThatThrownBy(() -> child.with("loop")).hasMessageContaining("loop -> loop");
    }

    @Test
    void theSeedDecidesTheFakeData() {
        List<User> first = factories.build(USER, 5);
        factories.reset();
        assertThat(factories.build(USER, 5)).isEqualTo(first);
        assertThat(factories.seed(1).build(USER, 5))
                .isNotEqualTo(first)
                .isEqualTo(factories.seed(1).build(USER, 5));
    }

    @Test
    void uniqueFakeDataNeverRepeatsAndSaysWhenItRunsOut() {
        Factory<Struct> user = BARE.fakeUnique("age", faker -> faker.number().numberBetween(0, 5));
        assertThat(factories.build(user, 5)).extracting(row -> row.get("age")).containsExactlyInAnyOrder(0, 1, 2, 3, 4);
        assertThatThrownBy(() -> factories.build(user)).hasMessageContainingAll("'age'", "run out after 5");
    }

    @Test
    void requiredColumnsOfEveryTypeAreFilledAndDefaultsLeftAlone() {
        assertThat(factories.create(Factory.of(Samples.class), 12))
                .allSatisfy(row -> assertThat(row.toMap()).doesNotContainValue(null));
        assertThat(factories.build(Factory.of(Samples.class)).toMap())
                .hasSize(11)
                .doesNotContainValue(null);
        assertThat(factories.create(BARE).toMap())
                .containsEntry("plan", "free")
                .containsEntry("age", null)
                .containsEntry("name", "name-1");
        assertThat(factories.create(BARE.mapTo(User.class)).age()).isEqualTo(1);
    }

    @Test
    void buildingSendsNoStatement() {
        Factory<Author> author =
                BARE.mapTo(Author.class).set("address_city", "Oslo").association("posts", 2);
        assertThat(blog.log.during(() -> assertThat(factories.build(author))
                        .isEqualTo(new Author(
                                1,
                                "name-1",
                                new Blog.Address("Oslo"),
                                List.of(new Post(1, "title-1", 1), new Post(2, "title-2", 1)),
                                Optional.empty()))))
                .isEmpty();
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> factories.create(BARE.set("nmae", "x")))
                .hasMessageContainingAll("factory of Users", "Did you mean 'name'", "posts");
        assertThatThrownBy(() -> factories.create(BARE.association("psts"))).hasMessageContainingAll("'psts'", "posts");
        assertThatThrownBy(() -> factories.build(BARE.set("age", "old")))
                .isInstanceOf(ConversionException.class)
                .hasMessageContaining("'age'");
        assertThatThrownBy(() -> factories.create(Factory.of(Orphans.class)))
                .hasMessageContainingAll("'unread_id'", "no relation");
        assertThatThrownBy(() -> factories.create(BARE, -1)).hasMessageContaining("-1 rows");
        assertThatThrownBy(() -> factories.define(BARE, USER)).hasMessageContaining("two default factories of Users");
    }

    @Test
    void factoriesNeedNoContainer() {
        // example: testing-in-memory
        User user = Factories.inMemory(USER).build(USER.with("admin"));
        // end example
        assertThat(user).isEqualTo(new User(1, user.name(), "user1@example.com", Role.ADMIN, 30));
        assertThat(Factories.inMemory(USER).create(USER.with("admin"))).isEqualTo(user);
    }
}
