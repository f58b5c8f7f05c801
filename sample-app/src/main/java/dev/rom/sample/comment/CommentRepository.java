package dev.rom.sample.comment;

import dev.rom.core.RomRepository;
import dev.rom.core.changeset.Changeset;
import dev.rom.sample.relation.Comments;
import dev.rom.sample.relation.Posts;
import java.util.Map;

/** Writes comments. They are read with their post. */
public class CommentRepository extends RomRepository<Comments, Comment> {
    private final Comments comments;
    private final Posts posts;

    CommentRepository(Comments comments, Posts posts) {
        super(comments, Comment.class);
        this.comments = comments;
        this.posts = posts;
    }

    public Comment add(long postId, Map<String, ?> input) {
        return Changeset.create(comments, input)
                .permit(comments.userId, comments.body)
                .associate(comments.post, posts.byPk(postId).select(posts.id).one())
                .require(comments.userId, comments.body)
                .exists(comments.author)
                .mapTo(Comment.class)
                .commit();
    }

    public void remove(long postId, long id) {
        Changeset.delete(comments.byPk(id).where(comments.postId.eq(postId))).commit();
    }
}
