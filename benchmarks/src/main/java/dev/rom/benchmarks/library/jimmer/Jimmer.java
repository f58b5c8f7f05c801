package dev.rom.benchmarks.library.jimmer;

import dev.rom.benchmarks.workload.Library;
import dev.rom.benchmarks.workload.NewItem;
import dev.rom.tck.server.TestDatabase;
import java.util.List;
import java.util.Objects;
import javax.sql.DataSource;
import org.babyfish.jimmer.sql.JSqlClient;
import org.babyfish.jimmer.sql.ast.mutation.BatchSaveResult;
import org.babyfish.jimmer.sql.ast.mutation.SaveMode;
import org.babyfish.jimmer.sql.dialect.H2Dialect;
import org.babyfish.jimmer.sql.dialect.PostgresDialect;
import org.babyfish.jimmer.sql.fetcher.Fetcher;
import org.babyfish.jimmer.sql.runtime.ConnectionManager;

/** Jimmer with its generated tables, an object fetcher for nesting, and save commands that only insert. */
public final class Jimmer implements Library {

    private final ItemEntityTable items = ItemEntityTable.$;
    private final UserEntityTable users = UserEntityTable.$;
    private final Fetcher<UserEntity> withPosts =
            UserEntityFetcher.$.name().posts(PostEntityFetcher.$.title().comments(CommentEntityFetcher.$.body()));
    private final JSqlClient client;

    public Jimmer(DataSource pool, TestDatabase kind) {
        this.client = JSqlClient.newBuilder()
                .setConnectionManager(ConnectionManager.simpleConnectionManager(pool))
                .setDialect(kind == TestDatabase.H2 ? new H2Dialect() : new PostgresDialect())
                // H2 compares each row with the whole list of keys, so short lists suit it best.
                .setDefaultListBatchSize(kind == TestDatabase.H2 ? 32 : 1000)
                .build();
    }

    @Override
    public Object byKey(long id) {
        return Objects.requireNonNull(client.findById(ItemEntity.class, id));
    }

    @Override
    public List<?> view(long after, boolean active, int quantity) {
        return client.createQuery(items)
                .where(
                        items.id().gt(after),
                        items.active().eq(active),
                        items.quantity().ge(quantity))
                .orderBy(items.id())
                .select(items)
                .limit(20)
                .execute();
    }

    @Override
    public List<?> records(long first, long last) {
        return client.createQuery(items)
                .where(items.id().between(first, last))
                .orderBy(items.id())
                .select(items)
                .execute();
    }

    @Override
    public boolean hasUntypedRows() {
        return false;
    }

    @Override
    public List<?> untyped(long first, long last) {
        throw new UnsupportedOperationException();
    }

    @Override
    public List<?> nested(long first, long last) {
        return client.createQuery(users)
                .where(users.id().between(first, last))
                .orderBy(users.id())
                .select(users.fetch(withPosts))
                .execute();
    }

    @Override
    public Object create(NewItem item) {
        return client.saveCommand(entity(item))
                .setMode(SaveMode.INSERT_ONLY)
                .execute()
                .getModifiedEntity();
    }

    @Override
    public void insertAll(List<NewItem> rows) {
        save(rows);
    }

    @Override
    public List<?> createAll(List<NewItem> rows) {
        return save(rows).getItems().stream()
                .map(BatchSaveResult.Item::getModifiedEntity)
                .toList();
    }

    private BatchSaveResult<ItemEntity> save(List<NewItem> rows) {
        List<ItemEntity> entities = rows.stream().map(Jimmer::entity).toList();
        return client.transaction(() -> client.saveEntitiesCommand(entities)
                .setMode(SaveMode.INSERT_ONLY)
                .execute());
    }

    private static ItemEntity entity(NewItem item) {
        return ItemEntityDraft.$.produce(draft -> draft.setName(item.name())
                .setEmail(item.email())
                .setQuantity(item.quantity())
                .setPrice(item.price())
                .setActive(item.active())
                .setScore(item.score())
                .setCreatedAt(item.createdAt()));
    }
}
