package dev.rom.sample.post;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Struct;
import dev.rom.core.error.StaleVersionException;
import dev.rom.sample.relation.Posts;
import dev.rom.test.factory.Factories;
import dev.rom.test.factory.Factory;
import dev.rom.test.slice.RomTest;
import dev.rom.test.statement.StatementLog;
import dev.rom.test.statement.Statements;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

/** A repository on its own, in a transaction that is rolled back. */
@RomTest(properties = {"rom.gateways.default.url=jdbc:h2:mem:slice", "logging.level.root=warn"})
class PostRepositoryTest {
    private static final Factory<Struct> POST = Factory.of(Posts.class).association("tags", 2);

    @Autowired
    PostRepository posts;

    @Autowired
    Factories factories;

    @Autowired
    StatementLog log;

    @Test
    void moreCommentsTakeNoMoreStatements() {
        long quiet = factories.create(POST.association("comments", 1)).get("id", Long.class);
        long busy = factories.create(POST.association("comments", 20)).get("id", Long.class);

        Statements few =
                log.during(() -> assertThat(posts.detail(quiet).comments()).hasSize(1));
        Statements many =
                log.during(() -> assertThat(posts.detail(busy).comments()).hasSize(20));

        assertThat(many).hasSize(few.toList().size());
    }

    @Test
    void anEditThatChangesNothingWritesNothing() {
        long id = posts.write(Map.of("userId", 1, "title", "Same", "body", "Text", "tags", "a, b"));

        assertThat(log.during(() -> posts.edit(id, Map.of("title", " Same ", "tags", "B, a"))))
                .hasNoWrites();
    }

    @Test
    void anEditRaisesTheVersionOnceWhetherOrNotItIsOfTheTagsAlone() {
        long id = posts.write(Map.of("userId", 1, "title", "Tagged", "body", "Text", "tags", "a"));

        posts.edit(id, Map.of("version", 0, "tags", "a, b"));
        posts.edit(id, Map.of("version", 1, "tags", "c", "title", "Retagged"));

        assertThat(posts.detail(id).version()).isEqualTo(2);
        assertThatThrownBy(() -> posts.edit(id, Map.of("version", 1, "tags", "d")))
                .isInstanceOf(StaleVersionException.class);
    }
}
