package dev.rom.test.statement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.memory.MemoryGateway;
import dev.rom.test.factory.Factories;
import dev.rom.test.factory.Factory;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StatementLogTest {
    static final class Users extends Relation<Users> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Association<Posts> posts = hasMany("posts", Posts.class);
    }

    static final class Posts extends Relation<Posts> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Long> userId = attribute("user_id", Long.class);
    }

    private final StatementLog log = new StatementLog();
    private final Container rom = Rom.container(config -> config.gateway("default", MemoryGateway.create())
            .register(Users.class, Posts.class)
            .listener(log));
    private final Users users = rom.relation(Users.class);
    private final Posts posts = rom.relation(Posts.class);

    @BeforeEach
    void fill() {
        Factories.on(rom).create(Factory.of(Users.class).association("posts", 2), 3);
    }

    @Test
    void aCombinedReadPasses() {
        // example: testing-statements
        Statements statements = log.during(() -> users.combine(users.posts).toList());

        assertThat(statements).hasSize(2).hasNoRepeats().hasNoWrites();
        assertThat(statements.of(posts)).hasSize(1);
        // end example
    }

    @Test
    void aQueryInALoopFailsWithTheStatementAndItsCount() {
        Statements statements = log.during(() -> users.pluck(users.id)
                .forEach(id -> posts.where(posts.userId.eq(id)).toList()));
        assertThatThrownBy(() -> assertThat(statements).hasNoRepeats())
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(
                        "3 x [default/posts] select posts.id, posts.user_id from posts where (posts.user_id = ?)")
                .hasMessageNotContaining("default/users");
        assertThat(statements).repeatsNoneMoreThan(3).hasSizeAtMost(4);
    }

    @Test
    void eachAssertionCanFail() {
        Statements statements = log.during(() -> users.byPk(1).delete());
        assertThatThrownBy(() -> assertThat(statements).hasSize(2))
                .hasMessageContainingAll("2 statements, but 1 ran", "delete from users");
        assertThatThrownBy(() -> assertThat(statements).hasSizeAtMost(0)).hasMessageContaining("at most 0");
        assertThatThrownBy(() -> assertThat(statements).isEmpty()).isInstanceOf(AssertionError.class);
        assertThatThrownBy(() -> assertThat(statements).hasNoWrites()).hasMessageContaining("no writes");
        assertThat(statements.reads()).isEmpty();
    }

    @Test
    void otherThreadsCountOnlyWhenAskedFor() {
        Runnable elsewhere = () -> CompletableFuture.runAsync(users::count, work -> new Thread(work).start())
                .join();
        assertThat(log.during(elsewhere)).isEmpty();
        assertThat(log.duringOnAnyThread(elsewhere)).hasSize(1);
    }

    @Test
    void recordingsNest() {
        assertThat(log.during(() -> {
                    users.count();
                    assertThat(log.during(posts::count)).hasSize(1);
                }))
                .hasSize(2);
    }
}
