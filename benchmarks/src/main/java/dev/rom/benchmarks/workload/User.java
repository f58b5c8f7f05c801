package dev.rom.benchmarks.workload;

import java.util.List;

/** The root of the nested read. */
public record User(long id, String name, List<Post> posts) {

    /** A user's post. */
    public record Post(long id, String title, List<Comment> comments) {}

    /** A comment on a post. */
    public record Comment(long id, String body) {}
}
