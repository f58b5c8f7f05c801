package dev.rom.tck.internal.suite;

import dev.rom.core.Configuration;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.tck.harness.Adapter;
import dev.rom.tck.internal.suite.blog.Comments;
import dev.rom.tck.internal.suite.blog.PostTags;
import dev.rom.tck.internal.suite.blog.Posts;
import dev.rom.tck.internal.suite.blog.Posts.Status;
import dev.rom.tck.internal.suite.blog.Profiles;
import dev.rom.tck.internal.suite.blog.Tags;
import dev.rom.tck.internal.suite.blog.Users;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Objects;

/** A part that only reads, from a small blog. */
public abstract class BlogSuite extends Suite {
    static final List<String> TABLES = List.of(
            "create table users (id {id}, name varchar(50) not null, age int, active boolean not null, address_city varchar(50), address_street varchar(50))",
            "create table profiles (id {id}, user_id bigint unique, bio varchar(50), foreign key (user_id) references users (id))",
            "create table posts (id {id}, user_id bigint, title varchar(50) not null, score int, price decimal(10,2), status varchar(20),"
                    + " written_at {instant}, foreign key (user_id) references users (id))",
            "create table comments (id {id}, post_id bigint, body varchar(50), foreign key (post_id) references posts (id))",
            "create table tags (id {id}, name varchar(50))",
            "create table post_tags (post_id bigint not null, tag_id bigint not null, primary key (post_id, tag_id),"
                    + " foreign key (post_id) references posts (id), foreign key (tag_id) references tags (id))");
    static final Instant START = Instant.parse("2024-03-10T06:30:00Z");

    Users users = new Users();
    Posts posts = new Posts();
    Comments comments = new Comments();
    Tags tags = new Tags();

    BlogSuite(Adapter adapter) {
        super(adapter);
    }

    @Override
    final List<String> tables() {
        return TABLES;
    }

    @Override
    final void configure(Configuration config) {
        config.register(Users.class, Profiles.class, Posts.class, Comments.class, Tags.class, PostTags.class);
    }

    @Override
    final void seed() {
        users = relation(Users.class);
        posts = relation(Posts.class);
        comments = relation(Comments.class);
        tags = relation(Tags.class);
        // Out of key order, so that no order holds by accident.
        // spotless:off
        insert(users, "id, name, age, active, address_city, address_street",
                3, "Cy", 17, true, "Oslo", null,
                1, "Ann", 30, true, "Oslo", "Main St",
                4, "Di", null, false, null, null,
                2, "Bob", 30, false, "Rome", "Via Sacra");
        // spotless:on
        insert(relation(Profiles.class), "id, user_id, bio", 1, 1, "Ann's bio", 2, 3, null);
        // spotless:off
        insert(posts, "id, user_id, title, score, price, status, written_at",
                9, 3, "c3", 2, null, Status.DRAFT, START.plusSeconds(9),
                1, 1, "a1", 9, new BigDecimal("1.10"), Status.PUBLISHED, START.plusSeconds(1),
                5, 2, "b2", 7, null, Status.PUBLISHED, START.plusSeconds(5),
                2, 1, "a2", null, new BigDecimal("2.20"), Status.DRAFT, START.plusSeconds(2),
                3, 1, "a3", 7, new BigDecimal("10.05"), Status.PUBLISHED, START.plusSeconds(3),
                4, 2, "b1", 5, null, Status.DRAFT, START.plusSeconds(4),
                6, 2, "b3", null, null, Status.DRAFT, START.plusSeconds(6),
                7, 3, "c1", 1, null, Status.DRAFT, START.plusSeconds(7),
                8, 3, "c2", 8, null, Status.DRAFT, START.plusSeconds(8),
                10, null, "orphan", 3, null, null, null);
        insert(comments, "id, post_id, body",
                2, 1, "500 off",
                1, 1, "50% off",
                3, 2, "a_b",
                4, 4, "axb",
                5, 4, "back\\slash 'quoted' *?[x]",
                6, 4, "AXB");
        // spotless:on
        insert(tags, "id, name", 1, "java", 2, "sql", 3, "unused");
        insert(relation(PostTags.class), "post_id, tag_id", 1, 2, 1, 1, 3, 1, 4, 2);
    }

    /** Returns the keys of a view's rows, in its order. */
    static List<Long> ids(Relation<?> view) {
        return ids(view.toList());
    }

    static List<Long> ids(List<Struct> rows) {
        return rows.stream()
                .map(row -> Objects.requireNonNull(row.get("id", Long.class)))
                .toList();
    }
}
