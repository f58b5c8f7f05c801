package dev.rom.test.factory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Struct;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.test.factory.Blog.Author;
import dev.rom.test.factory.Blog.Comments;
import dev.rom.test.factory.Blog.Post;
import dev.rom.test.factory.Blog.PostTags;
import dev.rom.test.factory.Blog.Posts;
import dev.rom.test.factory.Blog.Profiles;
import dev.rom.test.factory.Blog.Tags;
import dev.rom.test.factory.Blog.User;
import dev.rom.test.factory.Blog.Users;
import java.util.List;
import org.junit.jupiter.api.Test;

class FactoryAssociationsTest extends OnEachDatabase {
    private static final Factory<Struct> USER = Factory.of(Users.class).sequence("name", n -> "u" + n);
    private static final Factory<Struct> TAG = Factory.of(Tags.class);

    // example: testing-association
    static final Factory<Struct> POST = Factory.of(Posts.class)
            .association("author", USER)
            .derive("title", post -> "By " + post.get("author", Struct.class).get("name"));
    // end example

    private final Users users = new Users();
    private final Posts posts = new Posts();

    @Test
    void childrenBelongToTheirParentAndMakeNoOther() {
        // example: testing-children
        Author author = factories.create(USER.association("posts", 3, POST).mapTo(Author.class));
        Struct another = factories.create(POST.set("author", author).association("tags", 2));
        // end example
        assertThat(author.posts()).extracting(Post::title).containsExactly("By u1", "By u1", "By u1");
        assertThat(another.get("user_id", Long.class)).isEqualTo(author.id());
        assertThat(another.many(posts.tags)).hasSize(2);
        assertThat(List.of(blog.count("users"), blog.count("posts"), blog.count("post_tags")))
                .containsExactly(1L, 4L, 2L);
    }

    @Test
    void aCreatedStructEqualsTheOneThatIsReadBack() {
        Struct user = factories.create(USER.association("posts", 2).association("profile"));
        assertThat(user)
                .isEqualTo(blog.rom
                        .relation(Users.class)
                        .combine(users.posts, users.profile)
                        .one());
    }

    @Test
    void aParentIsMadeUnlessItOrItsKeyOrNullIsSupplied() {
        Struct post = factories.create(POST);
        Struct author = post.one(posts.author).orElseThrow();
        assertThat(post.get("user_id")).isEqualTo(author.get("id"));

        assertThat(factories.create(POST.set("author", author)).get("title")).isEqualTo("By u1");
        assertThat(factories.create(POST.set("user_id", author.get("id"))).get("title"))
                .isEqualTo("By u1");
        assertThat(blog.count("users")).isEqualTo(1);

        assertThat(factories.create(USER.association("boss").set("boss", null)).get("boss_id"))
                .isNull();
        assertThat(blog.count("users")).isEqualTo(2);
    }

    @Test
    void requiredParentsAreMadeByForeignKeyWithTheirDefaultFactories() {
        factories.define(USER.set("name", "Default")).create(Factory.of(Comments.class));
        assertThat(blog.rom
                        .relation("users")
                        .mapTo(String.class)
                        .from(blog.rom.relation("users").select("name"))
                        .toList())
                .containsExactly("Default");
        assertThat(blog.count("posts")).isEqualTo(1);
    }

    @Test
    void defaultFactoriesThatNameEachOtherDoNotLoop() {
        Factory<Struct> profile = Factory.of(Profiles.class).association("user");
        Factory<Struct> user = USER.association("profile");
        factories = factories.define(profile, user);
        factories.create(profile);
        factories.create(user);
        assertThat(List.of(blog.count("users"), blog.count("profiles"))).containsExactly(2L, 2L);
    }

    @Test
    void factoriesThatNeverEndAreStopped() {
        Factory<Struct> employee = USER.association("boss");
        assertThatThrownBy(() -> factories.define(employee).create(employee)).hasMessageContaining("users -> users");
    }

    @Test
    void linkRowsUseTheirDefaultFactoryAndMayLinkRowsThatExist() {
        Struct tag = factories.create(TAG);
        factories
                .define(Factory.of(PostTags.class).set("weight", 7))
                .create(POST.set("tags", List.of(tag, TAG.set("name", "new"))));
        assertThat(blog.count("tags")).isEqualTo(2);
        assertThat(blog.rom.relation("post_tags").toList())
                .extracting(row -> row.get("weight"))
                .containsExactly(7, 7);
    }

    @Test
    void anAssociationThroughChildrenMakesThoseToo() {
        factories.create(USER.association("feedback", 2));
        assertThat(blog.rom.relation(Users.class).combine(users.feedback).one().many(users.feedback))
                .hasSize(2);
    }

    @Test
    void childrenThatExistAreMovedToTheNewParent() {
        Post post = factories.create(POST.mapTo(Post.class));
        assertThat(factories
                        .create(USER.set("posts", List.of(post)).mapTo(Author.class))
                        .posts())
                .containsExactly(post);
    }

    @Test
    void aToOneAssociationTakesNoneOrOne() {
        assertThat(factories.create(USER.association("profile", 0)).one(users.profile))
                .isEmpty();
        assertThatThrownBy(() -> factories.create(USER.association("profile", 2)))
                .hasMessageContainingAll("'profile'", "one at most");
        assertThatThrownBy(() -> factories.create(USER.association("posts", TAG)))
                .hasMessageContainingAll("'posts'", "factory of Tags");
    }

    @Test
    void aCreateThatFailsLeavesNothing() {
        assertThatThrownBy(() -> factories.create(POST.association("tags", 2, TAG.set("name", "same"))))
                .isInstanceOf(UniqueViolationException.class);
        assertThat(List.of(blog.count("users"), blog.count("posts"), blog.count("tags")))
                .containsOnly(0L);
    }

    @Test
    void aBuiltRowHasItsParentAndItsKey() {
        User author = factories.build(USER.mapTo(User.class), 2).get(1);
        assertThat(factories.build(POST.set("author", author)).toMap())
                .containsEntry("user_id", author.id())
                .containsEntry("title", "By u2");
        assertThat(factories.build(POST).one(posts.author).orElseThrow().get("id", Long.class))
                .isEqualTo(3);
        assertThat(blog.count("users")).isZero();
    }
}
