package dev.rom.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rom.tck.server.Database;
import dev.rom.tck.server.ElasticsearchServer;
import dev.rom.tck.server.RedisServer;
import dev.rom.tck.server.TestDatabase;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.ActiveProfiles;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** The whole API again on PostgreSQL, with Redis and Elasticsearch beside it. */
@ActiveProfiles({"postgresql", "redis", "elasticsearch"})
@EnabledIf(value = "usesPostgres", disabledReason = "postgresql is not among rom.test.databases")
@DirtiesContext
class ProfilesTest extends ApiTest {
    private static RedisServer redis;

    static boolean usesPostgres() {
        return TestDatabase.POSTGRESQL.isEnabled();
    }

    @DynamicPropertySource
    static void servers(DynamicPropertyRegistry properties) {
        Database database = TestDatabase.POSTGRESQL.create();
        properties.add("BLOG_DB_URL", database::url);
        properties.add("BLOG_DB_USER", database::username);
        properties.add("BLOG_DB_PASSWORD", database::password);
        redis = RedisServer.start();
        properties.add("BLOG_REDIS_URL", redis::url);
        properties.add("BLOG_ELASTICSEARCH_URL", ElasticsearchServer.shared()::url);
    }

    private List<String> find(String engine, String text) {
        return blog.get("/api/search?engine=" + engine + "&q=" + URLEncoder.encode(text, StandardCharsets.UTF_8))
                .expect(200)
                .each("title");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sql", "redis", "elasticsearch"})
    void searchFollowsEditsAndWithdrawals(String engine) {
        assertThat(find(engine, "clearest")).containsExactly("When plain SQL says it best");
        String post = "/api/posts/" + blog.newPost(blog.newUser("Birder"), "Birds", "A kestrel");
        assertThat(find(engine, "KESTREL")).containsExactly("Birds");

        blog.patch(post, Map.of("body", "An osprey")).expect(200);
        assertThat(find(engine, "kestrel")).isEmpty();
        assertThat(find(engine, "osprey")).containsExactly("Birds");

        blog.post(post + "/unpublish", Map.of()).expect(200);
        assertThat(find(engine, "osprey")).isEmpty();
        blog.post(post + "/publish", Map.of()).expect(200);
        assertThat(find(engine, "osprey")).containsExactly("Birds");

        blog.delete(post).expect(204);
        assertThat(blog.get("/api/search?q=osprey&engine=" + engine)
                        .json()
                        .get("total")
                        .asInt())
                .isZero();
        assertThat(find(engine, "* \"%\\ (")).isEmpty();
    }

    @Test
    void redisMatchesTheBeginningOfEveryWord() {
        blog.newPost(blog.newUser("Baker"), "Crème brûlée", "Caramel");

        assertThat(find("redis", "caram brul")).containsExactly("Crème brûlée");
        assertThat(find("redis", "caram ulee")).isEmpty();
    }

    @Test
    void elasticsearchIsTheDefaultAndPutsTheBestFirst() {
        long author = blog.newUser("Ranker");
        blog.newPost(author, "Some", "A heron and other things");
        blog.newPost(author, "Most", "Heron egret");
        blog.newPost(author, "Least", "Of all the many things that were seen on that long day, one was a heron");

        assertThat(blog.get("/api/search?q=egret+heron").each("title")).containsExactly("Most", "Some", "Least");
        assertThat(blog.get("/search?q=egret").expect(200).text()).contains("post_documents", "engine=redis");
    }

    @Test
    void aPostIsSavedWhileAnIndexIsDown() {
        redis.stop();
        try {
            blog.newPost(blog.newUser("Patient"), "Written in the dark", "A nightjar");
        } finally {
            redis.restart();
        }

        assertThat(find("elasticsearch", "nightjar")).containsExactly("Written in the dark");
        await().untilAsserted(() -> blog.post("/api/search/reindex", Map.of()).expect(204));
        assertThat(find("redis", "nightjar")).containsExactly("Written in the dark");
    }

    @Test
    void aRebuildPicksUpHandEdits() {
        long id = blog.newPost(blog.newUser("Admin"), "Edited by hand", "Before");
        jdbc.sql("update posts set body = 'Avocet' where id = ?").param(id).update();
        assertThat(find("redis", "avocet")).isEmpty();

        blog.post("/api/search/reindex", Map.of()).expect(204);

        assertThat(find("redis", "avocet")).containsExactly("Edited by hand");
        assertThat(find("elasticsearch", "avocet")).containsExactly("Edited by hand");
    }

    @Test
    void anImportGoesOnAfterTheDatabaseRefusesARow() {
        jdbc.sql("alter table users add constraint refused check (name <> 'Refused')")
                .update();
        String file = "name,email\nKept,k1@example.com\nRefused,k2@example.com\nKept,k3@example.com";

        blog.send("POST", "/api/users/import", file.getBytes(StandardCharsets.UTF_8))
                .expect(200);

        assertThat(blog.get("/api/users?name=Kept").each("email")).containsExactly("k1@example.com", "k3@example.com");
        assertThat(blog.get("/api/users/export.csv").text()).contains("k3@example.com");
    }
}
