package dev.rom.test.factory;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.server.TestDatabase;
import dev.rom.test.statement.StatementLog;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** A blog whose columns are inferred. */
final class Blog implements AutoCloseable {
    enum Role {
        READER,
        ADMIN
    }

    static final class Users extends SqlRelation<Users> {
        final Attribute<Role> role = attribute("role", Role.class);
        final Association<Posts> posts = hasMany("posts", Posts.class);
        final Association<Profiles> profile = hasOne("profile", Profiles.class);
        final Association<Users> boss = belongsTo("boss", Users.class);
        final Association<Comments> feedback = hasMany("feedback", Comments.class, a -> a.through(Posts.class));
    }

    static final class Profiles extends SqlRelation<Profiles> {
        final Association<Users> user = belongsTo("user", Users.class);
    }

    static final class Posts extends SqlRelation<Posts> {
        final Association<Users> author = belongsTo("author", Users.class);
        final Association<Tags> tags = hasMany("tags", Tags.class, a -> a.through(PostTags.class));
    }

    static final class Comments extends SqlRelation<Comments> {}

    static final class Tags extends SqlRelation<Tags> {}

    static final class PostTags extends SqlRelation<PostTags> {}

    static final class Samples extends SqlRelation<Samples> {
        final Attribute<UUID> token = attribute("token", UUID.class);
    }

    static final class Orphans extends SqlRelation<Orphans> {}

    record User(long id, String name, String email, Role role, int age) {}

    record Post(long id, String title, int score) {}

    record Address(String city) {}

    record Author(long id, String name, Address address, List<Post> posts, Optional<Profile> profile) {}

    record Profile(long userId) {}

    private static final List<String> TABLES = List.of(
            "create table users (id {id}, name varchar(50) not null, email varchar(80) not null unique, role varchar(10) not null,"
                    + " age int, plan varchar(10) default 'free' not null, address_city varchar(20), boss_id bigint,"
                    + " foreign key (boss_id) references users (id))",
            "create table profiles (id {id}, user_id bigint not null unique, foreign key (user_id) references users (id))",
            "create table posts (id {id}, user_id bigint not null, title varchar(80) not null, score int,"
                    + " foreign key (user_id) references users (id))",
            "create table comments (id {id}, post_id bigint not null, foreign key (post_id) references posts (id))",
            "create table tags (id {id}, name varchar(50) not null unique)",
            "create table post_tags (post_id bigint not null, tag_id bigint not null, weight int, primary key (post_id, tag_id),"
                    + " foreign key (post_id) references posts (id), foreign key (tag_id) references tags (id))",
            "create table samples (code varchar(2) not null primary key, flag boolean not null, small smallint not null,"
                    + " price decimal(3,2) not null, ratio {double} not null, born date not null, seen {instant} not null,"
                    + " made {timestamp} not null, token {uuid} not null unique, doc {json} not null, photo {bytes} not null)",
            "create table unread (id {id})",
            "create table orphans (id {id}, unread_id bigint not null, foreign key (unread_id) references unread (id))");

    final StatementLog log = new StatementLog();
    final Container rom;
    private final SqlBackend backend;

    Blog(TestDatabase kind) {
        backend = new SqlBackend(kind.create(), TABLES, SqlGateway::of);
        rom = Rom.container(config -> config.gateway("default", backend.gateway())
                .listener(log)
                .register(
                        Users.class,
                        Profiles.class,
                        Posts.class,
                        Comments.class,
                        Tags.class,
                        PostTags.class,
                        Samples.class,
                        Orphans.class));
    }

    long count(String relation) {
        return rom.relation(relation).count();
    }

    void clear() {
        rom.relation("users").everyRow().update(Collections.singletonMap("boss_id", null));
        Stream.of("post_tags", "tags", "comments", "posts", "profiles", "users", "samples")
                .forEach(name -> rom.relation(name).everyRow().delete());
    }

    @Override
    public void close() {
        rom.close();
        backend.close();
    }
}
