package dev.rom.core.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** At this size a quadratic plan would compare billions of pairs, and so would never meet the timeout. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MemoryScaleTest {
    private static final int ROWS = 50_000;

    static final class Users extends Relation<Users> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Association<Posts> posts = hasMany("posts", Posts.class);
    }

    static final class Posts extends Relation<Posts> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Long> userId = attribute("user_id", Long.class);
    }

    @Test
    void keysListsJoinsAndSubqueriesAreLookedUp() {
        Container rom = Rom.container(
                config -> config.gateway("default", MemoryGateway.create()).register(Users.class, Posts.class));
        Users users = rom.relation(Users.class);
        Posts posts = rom.relation(Posts.class);
        List<Long> ids =
                IntStream.rangeClosed(1, ROWS).mapToObj(id -> (long) id).toList();
        users.insertAll(ids.stream().map(id -> Map.of("id", id)));
        posts.insertAll(ids.stream().map(id -> Map.of("user_id", id)));

        assertThat(ids).allMatch(id -> users.byPk(id).exists());
        assertThat(users.where(users.id.in(ids)).count()).isEqualTo(ROWS);
        assertThat(users.exclude(users.id.in(ids)).count()).isZero();
        assertThat(users.join(users.posts).count()).isEqualTo(ROWS);
        assertThat(users.join(posts.select(posts.userId).distinct(), posts.userId.eq(users.id))
                        .count())
                .isEqualTo(ROWS);
        assertThat(users.where(users.has(users.posts)).count()).isEqualTo(ROWS);
        assertThat(users.combine(users.posts).toList())
                .allMatch(user -> user.many(users.posts).size() == 1);
    }
}
