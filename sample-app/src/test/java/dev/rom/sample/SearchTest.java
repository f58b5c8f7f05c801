package dev.rom.sample;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SearchTest extends RunningBlog {
    @Test
    void sqlFindsPublishedPostsByLiteralText() {
        blog.newPost(blog.newUser("Literal"), "Half off", "It's 50% _cheaper_");

        assertThat(blog.get("/api/search?q=S+50%25+_").each("title")).containsExactly("Half off");
        assertThat(blog.get("/api/search?q=5_%25").each("title")).isEmpty();
        assertThat(blog.get("/api/search?q=is+a+draft").each("title")).isEmpty();
    }

    @Test
    void anEngineThatIsNotActiveIsRefusedWithThoseThatAre() {
        assertThat(blog.get("/api/search?q=a&engine=redis").expect(400).text()).contains("Engines: sql.");
        blog.get("/api/search?q=+").expect(400);
    }
}
