package dev.rom.sample.search;

import dev.rom.core.Page;
import dev.rom.sample.post.Post;
import dev.rom.sample.relation.Posts;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Finds the posts that contain the text, newest first. */
@Component
@Order(3)
class SqlSearch implements SearchEngine {
    private final Posts posts;

    SqlSearch(Posts posts) {
        this.posts = posts;
    }

    @Override
    public String name() {
        return "sql";
    }

    @Override
    public Page<Post> find(String text, int page, int size) {
        return posts.published()
                .where(posts.mentions(text))
                .newestFirst()
                .mapTo(Post.class)
                .page(page, size);
    }
}
