package dev.rom.example;

import dev.rom.core.command.CreateCommand;
import java.util.Map;

/** Creates a post that nobody has seen yet. */
// example: standalone-create
public final class CreatePost extends CreateCommand<CreatePost.Input, Post> {
    /** What the author gives. */
    public record Input(long companyId, String title) {}

    public CreatePost(Posts posts) {
        super(posts, Post.class);
    }

    @Override
    protected Object before(Input input) {
        return Map.of("company_id", input.companyId(), "title", input.title().strip(), "stats", new Stats(0, 0));
    }
}
// end example
