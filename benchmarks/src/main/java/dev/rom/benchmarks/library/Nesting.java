package dev.rom.benchmarks.library;

import dev.rom.benchmarks.workload.User;
import dev.rom.benchmarks.workload.User.Comment;
import dev.rom.benchmarks.workload.User.Post;
import dev.rom.tck.server.TestDatabase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Three queries and hash maps, for the libraries that leave nesting to their user. */
public final class Nesting {

    static final String USERS = "select id, name from users where id between ? and ? order by id";

    /** A user without posts. */
    public record UserRow(long id, String name) {}

    /** A post without comments. */
    public record PostRow(long id, long userId, String title) {}

    /** A comment with the key of its post. */
    public record CommentRow(long id, long postId, String body) {}

    private Nesting() {}

    /**
     * The condition on a list of keys that is fastest on the database. H2 compares each row that it finds by {@code =
     * any(?)} with the whole array again, so there a join is many times faster.
     */
    static String children(TestDatabase kind, String columns, String table, String key) {
        return kind == TestDatabase.H2
                ? "select %s from unnest(cast(? as bigint array)) k(wanted) join %s on %s = wanted order by id"
                        .formatted(columns, table, key)
                : "select %s from %s where %s = any(?) order by id".formatted(columns, table, key);
    }

    static String posts(TestDatabase kind) {
        return children(kind, "id, user_id, title", "posts", "user_id");
    }

    static String comments(TestDatabase kind) {
        return children(kind, "id, post_id, body", "comments", "post_id");
    }

    static List<User> nest(
            List<UserRow> users,
            Function<Long[], List<PostRow>> postsOf,
            Function<Long[], List<CommentRow>> commentsOf) {
        List<PostRow> posts = postsOf.apply(users.stream().map(UserRow::id).toArray(Long[]::new));
        Map<Long, List<Comment>> byPost = new HashMap<>();
        for (CommentRow row : commentsOf.apply(posts.stream().map(PostRow::id).toArray(Long[]::new))) {
            byPost.computeIfAbsent(row.postId(), id -> new ArrayList<>()).add(new Comment(row.id(), row.body()));
        }
        Map<Long, List<Post>> byUser = new HashMap<>();
        for (PostRow row : posts) {
            byUser.computeIfAbsent(row.userId(), id -> new ArrayList<>())
                    .add(new Post(row.id(), row.title(), byPost.getOrDefault(row.id(), List.of())));
        }
        return users.stream()
                .map(row -> new User(row.id(), row.name(), byUser.getOrDefault(row.id(), List.of())))
                .toList();
    }
}
