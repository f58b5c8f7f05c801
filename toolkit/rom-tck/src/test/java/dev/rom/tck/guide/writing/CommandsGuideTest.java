package dev.rom.tck.guide.writing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.changeset.Changeset;
import dev.rom.core.command.CreateCommand;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.gateway.TransactionOptions;
import dev.rom.core.graph.Graph;
import dev.rom.core.graph.Missing;
import dev.rom.core.work.Results;
import dev.rom.core.work.UnitOfWork;
import dev.rom.sql.SqlGateway;
import dev.rom.tck.guide.Posts;
import dev.rom.tck.guide.Users;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.annotation.Isolation;

/** Runs the examples of the pages on commands and transactions. */
class CommandsGuideTest extends Blog {
    // example: writing-command-class
    record Signup(String name, String email) {}

    static final class CreateUser extends CreateCommand<Signup, User> {
        CreateUser(Users users) {
            super(users, User.class);
        }

        @Override
        protected Object before(Signup signup) {
            return new Signup(signup.name().strip(), signup.email().toLowerCase(Locale.ROOT));
        }
    }
    // end example

    static final class CreatePost extends CreateCommand<Map<String, String>, Post> {
        CreatePost(Posts posts) {
            super(posts, Post.class);
        }
    }

    @Override
    Class<?>[] components() {
        return new Class<?>[] {CreateUser.class, CreatePost.class};
    }

    @Test
    void commandsReturnRowsAndTheLowLevelFormsCount() {
        posts.commands().create(Map.of("title", "Hello"));
        // example: writing-built-in
        User bob = users.mapTo(User.class).commands().create(Map.of("name", "Bob", "age", 17));
        Optional<User> older = users.byPk(bob.id()).mapTo(User.class).commands().update(users.age.to(18));

        long viewed = posts.byPk(1).update(posts.views.to(posts.views.plus(1)));
        long deleted = users.where(users.age.lt(21)).delete();
        // end example
        assertThat(older).contains(new User(2, "Bob", 18));
        assertThat(List.of(viewed, deleted)).containsOnly(1L);
        assertThat(posts.pluck(posts.views)).containsExactly(1);
    }

    @Test
    void anUpsertKeepsTheGreaterAge() {
        List<Map<String, Object>> rows = List.of(
                Map.of("name", "Anna", "email", "ann@example.org", "age", 31),
                Map.of("name", "Bob", "email", "bob@example.org"));
        // example: writing-upsert
        Upsert ifOlder = Upsert.on(users.email).update(users.age).where(users.age.lt(users.age.incoming()));
        List<User> written = users.mapTo(User.class).commands().upsertAll(rows, ifOlder);
        // end example
        assertThat(written).extracting(User::name, User::age).containsExactly(tuple("Ann", 31), tuple("Bob", null));
    }

    @Test
    void commandsCompose() {
        CreateUser createUser = rom.command(CreateUser.class);
        CreatePost createPost = rom.command(CreatePost.class);
        // example: writing-composition
        Post welcome = createUser
                .then(user -> createPost.call(posts.author, user, Map.of("title", "Hello, " + user.name())))
                .call(new Signup(" Bob ", "Bob@Example.org"));
        // end example
        assertThat(users.byPk(2).mapTo(Author.class).one().posts()).containsExactly(welcome);
        assertThat(welcome.title()).isEqualTo("Hello, Bob");
    }

    @Test
    void aGraphIsCreatedAndUpdated() {
        // example: writing-graph
        Author bob = Graph.of(users.mapTo(Author.class))
                .create(Map.of("name", "Bob", "posts", List.of(Map.of("title", "One"), Map.of("title", "Two"))));

        Author edited = Graph.of(users.byPk(bob.id()).mapTo(Author.class))
                .onMissing(users.posts, Missing.DELETE)
                .update(Map.of("posts", List.of(bob.posts().get(0), Map.of("title", "Three"))));
        // end example
        assertThat(edited.posts()).extracting(Post::title).containsExactly("One", "Three");
    }

    @Test
    void aTransactionTakesOptionsAndCallbacks() {
        List<String> mails = new ArrayList<>();
        // example: writing-transaction
        TransactionOptions options = TransactionOptions.defaults()
                .isolation(Isolation.SERIALIZABLE)
                .timeout(Duration.ofSeconds(5))
                .retries(3);

        User bob = users.gateway().transaction(options, transaction -> {
            User user = users.mapTo(User.class).commands().create(Map.of("name", "Bob"));
            transaction.afterCommit(() -> mails.add("Welcome, " + user.name()));
            return user;
        });
        // end example
        assertThat(mails).containsExactly("Welcome, " + bob.name());
    }

    @Test
    void aUnitOfWorkNamesItsResults() {
        Map<String, String> form = Map.of("name", "Bob", "title", "Hello");
        // example: writing-unit
        Results results = UnitOfWork.on(users)
                .add("user", Changeset.create(users, form).permit(users.name).mapTo(User.class))
                .add("post", done -> Changeset.create(posts, form)
                        .permit(posts.title)
                        .associate(posts.author, done.get("user")))
                .commit();

        User user = results.get("user", User.class);
        // end example
        assertThat(users.byPk(user.id()).mapTo(Author.class).one().posts()).hasSize(1);
    }

    @Test
    void aViolationNamesItsAttributes() {
        List<String> taken = List.of();
        // example: writing-violation
        try {
            users.commands().create(Map.of("name", "Another Ann", "email", "ann@example.org"));
        } catch (UniqueViolationException violation) {
            taken = violation.attributes(); // [email]
        }
        // end example
        assertThat(taken).containsExactly("email");
    }

    @Test
    void whatIsAllOrNothingRefusesASecondGateway() {
        try (Container split = Rom.container(config -> config.gateway("default", SqlGateway.of(database.dataSource()))
                .gateway("other", SqlGateway.of(database.dataSource(1)))
                .register(Users.class, Posts.class)
                .place(Posts.class, "other"))) {
            Users here = split.relation(Users.class);
            Changeset<Struct> there = Changeset.create(split.relation(Posts.class), Map.of("title", "a"));

            assertThatThrownBy(
                            () -> Graph.of(here).create(Map.of("name", "Bob", "posts", List.of(Map.of("title", "a")))))
                    .hasMessageContaining("is on gateway 'other'");
            assertThatThrownBy(() -> UnitOfWork.on(here).add("post", there))
                    .hasMessageContaining("is on gateway 'other'");
            assertThat(here.count()).isOne();
        }
    }
}
