package dev.rom.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.sample.Client.Answer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SiteTest extends RunningBlog {
    private Answer submit(String path, String form, String header, String value) {
        return blog.send(
                "POST",
                path,
                form.getBytes(StandardCharsets.UTF_8),
                "Content-Type",
                "application/x-www-form-urlencoded",
                header,
                value);
    }

    @Test
    void everyPageShowsItsStatementsAndEscapesWhatPeopleWrote() {
        String markup = "<i>\"x\"</i>";
        long user = blog.newUser(markup);
        long category =
                blog.post("/api/categories", Map.of("name", markup)).expect(201).id();
        String post = "/posts/" + blog.newPost(user, markup, "</textarea>" + markup);
        blog.patch("/api" + post, Map.of("categoryId", category)).expect(200);
        blog.post("/api" + post + "/comments", Map.of("userId", user, "body", markup))
                .expect(201);

        for (String page : List.of(
                "/",
                post,
                post + "/edit",
                "/posts?userId=" + user,
                "/search?q=%3Ci%3E",
                "/write",
                "/people?name=%3Ci%3E",
                "/statistics")) {
            assertThat(blog.get(page).expect(200).text())
                    .as(page)
                    .contains("&lt;i&gt;&quot;x&quot;", "Behind this page", "<!DOCTYPE html>")
                    .containsIgnoringCase(">select<")
                    .doesNotContain("<i>", "://");
        }
        blog.delete("/api/categories/" + category).expect(204);
    }

    @Test
    void aWriteFromAnotherSiteIsRefused() {
        String form = "userId=1&title=Forged&body=Text";

        submit("/write", form, "Sec-Fetch-Site", "cross-site").expect(403);
        submit("/write", form, "Sec-Fetch-Site", "same-site").expect(403);
        submit("/write", form, "Origin", "http://elsewhere.example").expect(403);
        submit("/api/posts/7/publish", "", "Origin", "null").expect(403);

        assertThat(blog.get("/drafts").text()).doesNotContain("Forged");
        assertThat(blog.get("/api/posts/7").json().get("published").asBoolean()).isFalse();
        submit("/write", form, "Origin", blog.url("")).expect(302);
        assertThat(blog.get("/drafts").text()).contains("Forged");
    }

    @Test
    void aStaleEditKeepsWhatWasTyped() {
        String post = "/posts/" + blog.newPost(blog.newUser("Rival"), "Contested", "Text");
        blog.patch("/api" + post, Map.of("body", "Theirs")).expect(200);

        Answer refused = submit(post + "/edit", "version=0&title=Contested&body=Mine", "Sec-Fetch-Site", "same-origin");

        assertThat(refused.expect(409).text()).contains("Mine</textarea>", "name=\"version\" value=\"1\"");
    }

    @Test
    void thePagerKeepsTheQuery() {
        assertThat(blog.get("/search?q=e%20&page=2").expect(200).text()).contains("href=\"?q=e%20&amp;page=1\"");
    }

    @Test
    void aBadAddressGetsAPage() {
        Map.of("/posts/0", 404, "/nowhere", 404, "/posts/x", 400, "/?page=0", 400, "/people?minAge=x", 400)
                .forEach((path, status) -> assertThat(blog.send("GET", path, new byte[0], "Accept", "text/html")
                                .expect(status)
                                .text())
                        .as(path)
                        .contains("Back to the posts"));
    }
}
