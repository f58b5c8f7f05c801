package dev.rom.tck.internal.suite;

import static dev.rom.core.spi.Capability.GROUP;
import static dev.rom.core.spi.Capability.JOIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Expressions;
import dev.rom.core.KeysetPage;
import dev.rom.core.Page;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.error.InvalidInputException;
import dev.rom.tck.harness.Adapter;
import dev.rom.tck.internal.suite.blog.Posts;
import dev.rom.tck.internal.suite.blog.Users;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Pages, batches and streams. */
public abstract class PagingSuite extends BlogSuite {
    protected PagingSuite(Adapter adapter) {
        super(adapter);
    }

    @Test
    void aPageKnowsItsTotalAndItsNeighboursInTwoStatements() {
        assertThat(statements(() -> {
                    Page<Struct> page = posts.page(2, 4);
                    assertThat(ids(page.items())).containsExactly(5L, 6L, 7L, 8L);
                    assertThat(page.total()).isEqualTo(10);
                    assertThat(page.pageCount()).isEqualTo(3);
                    assertThat(page.previous()).hasValue(1);
                    assertThat(page.next()).hasValue(3);
                }))
                .hasSize(2);
    }

    @Test
    void theLastPageNeedsNoCountAndOnePastItIsEmpty() {
        assertThat(statements(() -> assertThat(posts.page(3, 4).total()).isEqualTo(10)))
                .hasSize(1);
        assertThat(posts.page(3, 4).next()).isEmpty();
        assertThat(posts.page(9, 4)).isEqualTo(new Page<Struct>(List.of(), 9, 4, 10));
    }

    @Test
    void pagesStayWithinTheViewsOwnLimit() {
        Page<Struct> page = posts.offset(1).limit(5).page(2, 3);
        assertThat(ids(page.items())).containsExactly(5L, 6L);
        assertThat(page.total()).isEqualTo(5);
    }

    @Test
    void aPageOutOfBoundsIsRefused() {
        assertThatThrownBy(() -> posts.page(0, 10)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> posts.page(1, 0)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> posts.pageAfter(null, 10_001))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("maxPageSize");
    }

    /** Pitfall R7. */
    @Test
    void keysetPagesGiveEveryRowOnceInEveryOrder() {
        List<Posts> views = List.of(
                posts,
                posts.reverse(),
                posts.order(posts.score.desc()),
                posts.order(posts.score.asc()),
                posts.order(posts.score.desc().nullsLast()),
                posts.order(posts.score.asc().nullsFirst()),
                posts.order(posts.status.desc(), posts.price.asc()),
                posts.order(posts.writtenAt.desc()),
                posts.order(posts.title.desc()));
        for (Posts view : views) {
            for (int size : List.of(1, 3)) {
                assertThat(walk(view, size)).isEqualTo(view.limit(100).toList());
            }
        }
    }

    @Test
    void keysetPagesCoverJoinedAndGroupedViews() {
        requires(JOIN, GROUP);
        Users joined = users.join(users.posts).select(users.name, posts.title);
        assertThat(walk(joined, 2)).hasSize(9).doesNotHaveDuplicates();
        Posts grouped = posts.group(posts.userId)
                .select(posts.userId, Expressions.count())
                .order(Expressions.count().desc());
        assertThat(walk(grouped, 1)).extracting(row -> row.get(posts.userId)).containsExactly(1L, 2L, 3L, null);
    }

    @Test
    void aDamagedOrForeignCursorIsAClearError() {
        Posts view = posts.order(posts.title);
        String cursor = view.pageAfter(null, 2).next().orElseThrow();
        List<String> bad = new ArrayList<>(List.of(
                "",
                "' or 1=1 --",
                cursor.substring(1),
                cursor + "A",
                posts.pageAfter(null, 2).next().orElseThrow()));
        for (int i = 0; i < cursor.length(); i++) {
            bad.add(cursor.substring(0, i) + (cursor.charAt(i) == 'A' ? 'B' : 'A') + cursor.substring(i + 1));
        }
        for (String damaged : bad) {
            assertThatThrownBy(() -> view.pageAfter(damaged, 2))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("cursor");
        }
    }

    @Test
    void batchesKeepTheViewsOrderLimitAndOffset() {
        List<List<Long>> batches = new ArrayList<>();
        posts.order(posts.title.desc()).offset(1).limit(5).eachBatch(2, batch -> batches.add(ids(batch)));
        assertThat(batches).containsExactly(List.of(9L, 8L), List.of(7L, 6L), List.of(5L));
    }

    @Test
    void noBatchIsEmpty() {
        List<Integer> sizes = new ArrayList<>();
        posts.eachBatch(5, batch -> sizes.add(batch.size()));
        assertThat(sizes).containsExactly(5, 5);
    }

    @Test
    void aStreamGivesWhatAListWould() {
        Users view = users.order(users.id).combine(users.posts);
        List<Struct> seen = new ArrayList<>();
        view.forEach(seen::add);
        assertThat(seen).isEqualTo(view.toList());
        try (Stream<Struct> rows = posts.order(posts.id).stream()) {
            assertThat(rows.toList()).isEqualTo(posts.order(posts.id).toList());
        }
    }

    @Test
    void aStreamThatIsLeftEarlyOrFailsHoldsNothing() {
        for (int i = 0; i < 20; i++) {
            assertThat(posts.<Optional<Struct>>stream(Stream::findFirst)).isPresent();
            assertThatThrownBy(() -> posts.forEach(row -> {
                        throw new IllegalStateException("stop");
                    }))
                    .hasMessage("stop");
        }
        assertThat(posts.count()).isEqualTo(10);
    }

    private static List<Struct> walk(Relation<?> view, int size) {
        List<Struct> rows = new ArrayList<>();
        String cursor = null;
        do {
            KeysetPage<Struct> page = view.pageAfter(cursor, size);
            assertThat(page.items()).isNotEmpty();
            rows.addAll(page.items());
            cursor = page.next().orElse(null);
        } while (cursor != null && rows.size() < 100);
        return rows;
    }
}
