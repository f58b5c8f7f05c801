package dev.rom.benchmarks.library;

import dev.rom.benchmarks.workload.Item;
import dev.rom.benchmarks.workload.Library;
import dev.rom.benchmarks.workload.NewItem;
import dev.rom.benchmarks.workload.User;
import dev.rom.tck.server.TestDatabase;
import java.util.List;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jdbi.v3.core.statement.PreparedBatch;

/** Jdbi's core API, with constructor mappers that are registered once. */
final class JdbiLibrary implements Library {

    private final Jdbi jdbi;
    private final String posts;
    private final String comments;
    private final String create;

    JdbiLibrary(DataSource pool, TestDatabase kind) {
        this.jdbi = Jdbi.create(pool);
        this.posts = Nesting.posts(kind);
        this.comments = Nesting.comments(kind);
        this.create = Jdbc.create(kind);
        for (Class<?> type :
                List.of(Item.class, Nesting.UserRow.class, Nesting.PostRow.class, Nesting.CommentRow.class)) {
            jdbi.registerRowMapper(ConstructorMapper.factory(type));
        }
    }

    @Override
    public Item byKey(long id) {
        return jdbi.withHandle(handle ->
                handle.createQuery(Jdbc.BY_KEY).bind(0, id).mapTo(Item.class).one());
    }

    @Override
    public List<Item> view(long after, boolean active, int quantity) {
        return jdbi.withHandle(handle -> handle.createQuery(Jdbc.VIEW)
                .bind(0, after)
                .bind(1, active)
                .bind(2, quantity)
                .mapTo(Item.class)
                .list());
    }

    @Override
    public List<Item> records(long first, long last) {
        return jdbi.withHandle(handle -> handle.createQuery(Jdbc.RANGE)
                .bind(0, first)
                .bind(1, last)
                .mapTo(Item.class)
                .list());
    }

    @Override
    public List<?> untyped(long first, long last) {
        return jdbi.withHandle(handle -> handle.createQuery(Jdbc.RANGE)
                .bind(0, first)
                .bind(1, last)
                .mapToMap()
                .list());
    }

    @Override
    public List<User> nested(long first, long last) {
        return jdbi.withHandle(handle -> Nesting.nest(
                handle.createQuery(Nesting.USERS)
                        .bind(0, first)
                        .bind(1, last)
                        .mapTo(Nesting.UserRow.class)
                        .list(),
                keys -> handle.createQuery(posts)
                        .bind(0, keys)
                        .mapTo(Nesting.PostRow.class)
                        .list(),
                keys -> handle.createQuery(comments)
                        .bind(0, keys)
                        .mapTo(Nesting.CommentRow.class)
                        .list()));
    }

    @Override
    public Item create(NewItem item) {
        return jdbi.withHandle(
                handle -> handle.select(create, values(item)).mapTo(Item.class).one());
    }

    @Override
    public void insertAll(List<NewItem> items) {
        jdbi.useTransaction(handle -> batch(handle, items).execute());
    }

    @Override
    public List<Item> createAll(List<NewItem> items) {
        List<Long> keys = jdbi.inTransaction(handle -> batch(handle, items)
                .executePreparedBatch("id")
                .mapTo(Long.class)
                .list());
        return IntStream.range(0, keys.size())
                .mapToObj(i -> items.get(i).withId(keys.get(i)))
                .toList();
    }

    private static PreparedBatch batch(Handle handle, List<NewItem> items) {
        PreparedBatch batch = handle.prepareBatch(Jdbc.INSERT);
        for (NewItem item : items) {
            batch.bind(0, item.name())
                    .bind(1, item.email())
                    .bind(2, item.quantity())
                    .bind(3, item.price())
                    .bind(4, item.active())
                    .bind(5, item.score())
                    .bind(6, item.createdAt())
                    .add();
        }
        return batch;
    }

    private static Object[] values(NewItem item) {
        return new Object[] {
            item.name(), item.email(), item.quantity(), item.price(), item.active(), item.score(), item.createdAt()
        };
    }
}
