package dev.rom.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.sample.Client.Answer;
import dev.rom.test.statement.Statements;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ApiTest extends RunningBlog {
    @Test
    void aUserIsCreatedReadEditedAndDeleted() {
        Answer created = blog.post(
                        "/api/users", Map.of("name", " Zoë ", "email", "Zoe@Example.com", "age", 31, "id", 1))
                .expect(201);
        String path = created.response().headers().firstValue("Location").orElseThrow();

        JsonNode edited = blog.patch(path, Collections.singletonMap("age", null))
                .expect(200)
                .json();

        assertThat(edited.get("name").asString()).isEqualTo("Zoë");
        assertThat(edited.get("email").asString()).isEqualTo("zoe@example.com");
        assertThat(edited.get("age").isNull()).isTrue();
        assertThat(edited.get("active").asBoolean()).isTrue();
        assertThat(blog.get(path).expect(200).json().get("createdAt"))
                .isEqualTo(created.json().get("createdAt"));
        blog.delete(path).expect(204);
        blog.get(path).expect(404);
        blog.patch(path, Map.of("age", 1)).expect(404);
        blog.delete(path).expect(404);
    }

    @Test
    void everyErrorOfAnInputIsReportedAtOnce() {
        assertThat(blog.post("/api/users", Map.of("name", " ", "email", "ADA@example.com", "age", 200))
                        .errors())
                .containsExactlyInAnyOrder("name:required", "email:taken", "age:too_large");
        assertThat(blog.patch("/api/users/1", Map.of("name", "x".repeat(101), "email", "no", "age", "old"))
                        .errors())
                .containsExactlyInAnyOrder("name:too_long", "email:format", "age:invalid");
        assertThat(blog.post("/api/posts", Map.of("userId", 0, "categoryId", 0, "title", "a\0b", "tags", List.of(1)))
                        .errors())
                .containsExactlyInAnyOrder(
                        "userId:not_found", "categoryId:not_found", "title:invalid", "body:required", "tags:format");
    }

    @Test
    void aMalformedRequestIsTheClientsFault() {
        for (String query : List.of("page=0", "size=101", "size=-1", "minAge=x")) {
            blog.get("/api/users?" + query).expect(400);
        }
        // PostgreSQL has no NUL in text, and H2 finds nobody.
        assertThat(blog.get("/api/users?name=a%00b").response().statusCode()).isIn(200, 400);
        blog.get("/api/nowhere").expect(404);
        blog.post("/api/users", List.of()).expect(400);
        blog.post("/api/users/1/posts/move", Map.of()).expect(400);
    }

    @Test
    void aProfileIsCreatedByItsFirstEdit() {
        String user = "/api/users/" + blog.newUser("Profiled");
        assertThat(blog.get(user).json().get("profile").isNull()).isTrue();

        blog.patch(user + "/profile", Map.of("bio", "Hello")).expect(200);
        blog.patch(user + "/profile", Map.of("location", "Here", "userId", 1)).expect(200);

        assertThat(blog.get(user).json().get("profile").toString())
                .isEqualTo("{\"bio\":\"Hello\",\"location\":\"Here\",\"website\":null}");
        assertThat(blog.patch(user + "/profile", Map.of("website", "ftp://example.com"))
                        .errors())
                .containsExactly("website:format");
        blog.patch("/api/users/0/profile", Map.of("bio", "Hello")).expect(404);
    }

    @Test
    void usersAreFoundByNameAgeAndActivityTogether() {
        Map<String, Integer> ages =
                Map.of("100% young", 19, "100% fit", 20, "100% idle", 25, "100% old", 41, "1000 fit", 30);
        ages.forEach((name, age) ->
                blog.patch("/api/users/" + blog.newUser(name), Map.of("age", age, "active", !name.endsWith("idle"))));

        assertThat(blog.get("/api/users?name=100%25&minAge=20&maxAge=40&active=true")
                        .each("name"))
                .containsExactly("100% fit");
        assertThat(blog.get("/api/users?name=100%25+I").each("name")).containsExactly("100% idle");
    }

    @Test
    void aPostIsADraftUntilItIsPublished() {
        long author = blog.newUser("Drafter");
        long id = blog.post("/api/posts", Map.of("userId", author, "title", "Soon", "body", "Text"))
                .expect(201)
                .id();
        String post = "/api/posts/" + id;
        assertThat(blog.get("/api/posts/recent").each("title")).doesNotContain("Soon");
        blog.post(post + "/views", Map.of()).expect(404);

        JsonNode published = blog.post(post + "/publish", Map.of()).expect(200).json();

        assertThat(blog.get("/api/posts/recent").each("title")).startsWith("Soon");
        assertThat(blog.post(post + "/publish", Map.of()).json()).isEqualTo(published);
        assertThat(blog.post(post + "/unpublish", Map.of())
                        .json()
                        .get("publishedAt")
                        .isNull())
                .isTrue();
        assertThat(blog.get("/api/posts?published=false&userId=" + author).each("title"))
                .containsExactly("Soon");
        assertThat(blog.delete("/api/users/" + author).errors()).containsExactly(":in_use");
        blog.delete(post).expect(204);
        blog.get(post).expect(404);
    }

    @Test
    void anEditOfAnOlderVersionIsRefusedWithItsTags() {
        String post = "/api/posts/" + blog.newPost(blog.newUser("Editor"), "First", "Text");
        blog.patch(post, Map.of("title", "Second", "version", 0)).expect(200);

        blog.patch(post, Map.of("title", "Third", "version", 0, "tags", "late")).expect(409);
        blog.patch(post, Map.of("title", "Second", "version", 0, "tags", "late"))
                .expect(409);

        assertThat(blog.get(post).text()).contains("Second").doesNotContain("late");
    }

    @Test
    void tagsAreSharedAndReplaced() {
        String post = "/api/posts/" + blog.newPost(blog.newUser("Tagger"), "Tagged", "Text");

        assertThat(blog.patch(post, Map.of("tags", List.of("SQL", "c++", "sql")))
                        .expect(200)
                        .json()
                        .get("tags")
                        .toString())
                .isEqualTo("[\"c++\",\"sql\"]");
        assertThat(blog.get("/api/posts?tag=sql").each("title"))
                .containsExactly("Tagged", "When plain SQL says it best");
        assertThat(blog.patch(post, Map.of("tags", "c++, new"))
                        .json()
                        .get("tags")
                        .toString())
                .isEqualTo("[\"c++\",\"new\"]");
        assertThat(blog.get("/api/posts?tag=sql").each("title")).containsExactly("When plain SQL says it best");
        assertThat(blog.patch(post, Map.of("title", "Still tagged"))
                        .json()
                        .get("tags")
                        .size())
                .isEqualTo(2);
    }

    @Test
    void postsThatBringTheSameNewTagAtOnceShareIt() {
        Map<String, Object> draft =
                Map.of("userId", blog.newUser("Racer"), "title", "Race", "body", "Text", "tags", "raced", "version", 7);

        together(8, () -> blog.post("/api/posts", draft).expect(201));

        assertThat(blog.get("/api/posts?tag=raced").each("version")).hasSize(8).containsOnly("0");
    }

    private static void together(int times, Runnable request) {
        ExecutorService clients = Executors.newFixedThreadPool(8);
        try {
            CompletableFuture.allOf(Stream.generate(() -> CompletableFuture.runAsync(request, clients))
                            .limit(times)
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } finally {
            clients.shutdown();
        }
    }

    @Test
    void aCommentBelongsToItsPost() {
        long user = blog.newUser("Commenter");
        String post = "/api/posts/" + blog.newPost(user, "Discussed", "Text");

        long id = blog.post(post + "/comments", Map.of("userId", user, "body", "Well said"))
                .expect(201)
                .id();

        assertThat(blog.get(post).json().at("/comments/0/author/name").asString())
                .isEqualTo("Commenter");
        blog.post("/api/posts/0/comments", Map.of("userId", user, "body", "Lost"))
                .expect(404);
        blog.delete("/api/posts/1/comments/" + id).expect(404);
        blog.delete(post + "/comments/" + id).expect(204);
    }

    @Test
    void noViewIsLostAndNoneCountsAsAnEdit() {
        String post = "/api/posts/" + blog.newPost(blog.newUser("Famous"), "Viral", "Text");
        jdbc.sql("update posts set views = 1000 where title = 'Viral'").update();
        JsonNode before = blog.get(post).json();

        together(80, () -> blog.post(post + "/views", Map.of()).expect(204));

        JsonNode after = blog.get(post).json();
        assertThat(after.get("views").asLong()).isEqualTo(1080);
        assertThat(after.get("version")).isEqualTo(before.get("version"));
        assertThat(after.get("updatedAt")).isEqualTo(before.get("updatedAt"));
        assertThat(blog.get("/api/posts/popular?size=2").each("title"))
                .containsExactly("Viral", "The record is the query");
    }

    @Test
    void aListTakesOneStatementForEachAssociation() {
        Statements statements =
                log.duringOnAnyThread(() -> blog.get("/api/posts?size=100").expect(200));

        assertThat(statements).hasSize(4).hasNoRepeats();
    }

    @Test
    void postsMoveToAnotherActiveUser() {
        long from = blog.newUser("Leaver");
        long to = blog.newUser("Heir");
        blog.newPost(from, "One", "Text");
        blog.newPost(from, "Two", "Text");
        String move = "/api/users/" + from + "/posts/move";
        for (long unfit : new long[] {from, 4, 0}) {
            assertThat(blog.post(move, Map.of("toUserId", unfit)).errors()).containsExactly("toUserId:invalid");
        }

        assertThat(blog.post(move, Map.of("toUserId", to, "deactivate", true))
                        .expect(200)
                        .text())
                .isEqualTo("{\"moved\":2}");

        assertThat(blog.get("/api/posts?userId=" + to).each("title")).containsExactly("Two", "One");
        assertThat(blog.get("/api/users/" + from).json().get("active").asBoolean())
                .isFalse();
    }

    @Test
    void noPostMovesIfTheLastStepFails() {
        long from = blog.newUser("Stuck");
        blog.newPost(from, "Stays", "Text");
        jdbc.sql("alter table users add constraint stuck check (active or name <> 'Stuck')")
                .update();

        blog.post("/api/users/" + from + "/posts/move", Map.of("toUserId", 1, "deactivate", true))
                .expect(422);

        assertThat(blog.get("/api/posts?userId=" + from).each("title")).containsExactly("Stays");
    }

    @Test
    void countsIncludeWhoeverHasNoPosts() {
        long empty = blog.post("/api/categories", Map.of("name", "Empty"))
                .expect(201)
                .id();

        assertThat(blog.get("/api/reports/posts-per-category").text())
                .contains("\"name\":\"Stores\",\"posts\":2")
                .endsWith("\"name\":\"Empty\",\"posts\":0}]");
        assertThat(blog.get("/api/reports/posts-per-user?size=100").text())
                .contains("\"name\":\"Ben Example\",\"posts\":2");
        assertThat(blog.get("/api/reports/posts-per-tag").text()).contains("\"name\":\"basics\",\"posts\":2");
        blog.delete("/api/categories/" + empty).expect(204);
    }

    @Test
    void statisticsComeFromTheSecondGateway() {
        Statements statements = log.duringOnAnyThread(() -> {
            JsonNode report = blog.get("/api/reports/statistics").expect(200).json();
            assertThat(report.at("/totals/views").asLong())
                    .isEqualTo(jdbc.sql("select sum(views) from posts")
                            .query(Long.class)
                            .single());
            assertThat(report.at("/topAuthors/0/place").asInt()).isEqualTo(1);
        });

        assertThat(statements.where(statement -> statement.gateway().equals("reports")))
                .hasSize(2);
    }

    @Test
    void theIntegrityCheckFindsHandEdits() {
        long twin = blog.newUser("Twin");
        long post = blog.newPost(twin, "Misdated", "Text");
        assertThat(blog.get("/api/reports/integrity").json().get("ok").asBoolean())
                .isTrue();

        jdbc.sql("update users set email = 'BEN@example.com' where id = ?")
                .param(twin)
                .update();
        jdbc.sql("update posts set published_at = null where id = ?")
                .param(post)
                .update();

        assertThat(blog.get("/api/reports/integrity").text())
                .contains(
                        "\"ok\":false",
                        "case\",\"count\":2,\"ids\":[2," + twin + "]",
                        "disagree\",\"count\":1,\"ids\":[" + post + "]");
        blog.delete("/api/posts/" + post).expect(204);
        blog.delete("/api/users/" + twin).expect(204);
    }
}
