package dev.rom.tck.guide.writing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.rom.core.Container;
import dev.rom.core.RomRepository;
import dev.rom.core.Struct;
import dev.rom.core.changeset.Changeset;
import dev.rom.core.changeset.ChangesetDefinition;
import dev.rom.core.changeset.Rule;
import dev.rom.core.error.ValidationError;
import dev.rom.tck.guide.Posts;
import dev.rom.tck.guide.Users;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.Locale;
import java.util.Map;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;
import org.junit.jupiter.api.Test;

/** Runs the examples of the page on changesets, and what needs a Jakarta Validation provider. */
class ChangesetsGuideTest extends Blog {
    // example: changeset-repository
    static class UserRepository extends RomRepository<Users, User> {
        UserRepository(Users users) {
            super(users, User.class);
        }

        User register(Map<String, ?> form) {
            Users users = root();
            return Changeset.create(users, form)
                    .permit(users.name, users.email, users.age)
                    .map(users.email, email -> email.strip().toLowerCase(Locale.ROOT))
                    .require(users.name, users.email)
                    .validate(users.email, Rule.email())
                    .validate(users.age, Rule.range(13, 150))
                    .unique(users.email)
                    .mapTo(User.class)
                    .commit();
        }
    }
    // end example

    // example: changeset-class
    static final class PostForm extends ChangesetDefinition<Post> {
        private final Posts posts;

        PostForm(Posts posts) {
            super(posts, Post.class);
            this.posts = posts;
        }

        @Override
        protected Changeset<Post> define(Changeset<Post> post) {
            return post.permit("title", "version").validate(posts.title, Rule.length(3, 50));
        }
    }
    // end example

    record Address(@NotBlank String city) {}

    record Signup(
            @NotBlank String name,
            @Min(13) Integer age,
            @Valid Address address) {}

    @Override
    Class<?>[] components() {
        return new Class<?>[] {UserRepository.class, PostForm.class};
    }

    @Test
    void aRepositoryRegistersFromAForm() {
        UserRepository repository = rom.repository(UserRepository.class);

        assertThat(repository.register(Map.of("name", "Bob", "email", " Bob@example.org", "age", "17", "id", "9")))
                .isEqualTo(new User(2, "Bob", 17));
        assertThatThrownBy(() -> repository.register(Map.of("email", "ANN@example.org", "age", "1,000")))
                .hasMessage(
                        "The input for relation 'users' is invalid: 'age' is ambiguous: a separator may mark thousands or"
                                + " decimals. Write it like 1234.5; 'name' is required; 'email' is already taken.");
    }

    @Test
    void anUpdateHasADiff() {
        // example: changeset-update
        Changeset<Struct> changeset = Changeset.update(users.byPk(1), Map.of("name", "Ann", "age", " 31 "));

        Struct diff = changeset.diff(); // users{age=31}
        Struct stored = changeset.commit(); // updates age alone
        // end example
        assertThat(diff).hasToString("users{age=31}");
        assertThat(stored.get(users.age)).isEqualTo(31);
    }

    @Test
    void aChangesetClassCreatesAndUpdates() {
        PostForm postForm = rom.command(PostForm.class);
        User ann = users.mapTo(User.class).one();
        // example: changeset-class-use
        Post post = postForm.create(Map.of("title", "Hello"))
                .associate(posts.author, ann)
                .commit();
        Post edited = postForm.update(post.id(), Map.of("title", "Hello again", "version", "0"))
                .commit();
        // end example
        assertThat(users.mapTo(Author.class).one().posts()).containsExactly(edited);
    }

    @Test
    void theAnnotationsOfARecordGiveFieldErrorsForWhatIsPermitted() {
        Changeset<Struct> changeset = Changeset.create(users, new Signup(" ", 12, new Address("")));

        assertThat(changeset.errors())
                .extracting(ValidationError::field, ValidationError::code)
                .containsExactly(tuple("address_city", "not_blank"), tuple("age", "min"), tuple("name", "not_blank"));
        assertThat(changeset.permit(users.name).errors())
                .extracting(ValidationError::field)
                .containsExactly("name");
        assertThat(Changeset.create(users, new Signup("Bob", 13, new Address("Oslo")))
                        .commit()
                        .get("address_city"))
                .isEqualTo("Oslo");
    }

    @Test
    void theApplicationsOwnValidatorIsUsed() {
        ParameterMessageInterpolator own = new ParameterMessageInterpolator() {
            @Override
            public String interpolate(String template, Context context) {
                return "in our words";
            }
        };
        try (ValidatorFactory factory = Validation.byDefaultProvider()
                        .configure()
                        .messageInterpolator(own)
                        .buildValidatorFactory();
                Container other = container(config -> config.provide(factory.getValidator()))) {
            assertThat(Changeset.create(other.relation(Users.class), new Signup("Bob", 12, null))
                            .errors())
                    .containsExactly(new ValidationError("age", "min", "in our words"));
        }
    }
}
