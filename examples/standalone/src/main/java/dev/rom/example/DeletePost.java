package dev.rom.example;

import dev.rom.core.command.DeleteCommand;

/** Deletes a post. */
public final class DeletePost extends DeleteCommand<Post> {
    public DeletePost(Posts posts) {
        super(posts, Post.class);
    }
}
