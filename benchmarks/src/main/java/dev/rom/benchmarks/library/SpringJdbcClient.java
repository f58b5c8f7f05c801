package dev.rom.benchmarks.library;

import dev.rom.benchmarks.workload.Item;
import dev.rom.benchmarks.workload.Library;
import dev.rom.benchmarks.workload.NewItem;
import dev.rom.benchmarks.workload.User;
import dev.rom.tck.server.TestDatabase;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.sql.DataSource;
import org.springframework.jdbc.core.BatchPreparedStatementSetter;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.jdbc.support.KeyHolder;
import org.springframework.transaction.support.TransactionTemplate;

/** {@code JdbcClient} with its own mapping to records. It has no batches, for which it refers to {@code JdbcTemplate}. */
final class SpringJdbcClient implements Library {

    private final JdbcTemplate template;
    private final JdbcClient client;
    private final TransactionTemplate transactions;
    private final String posts;
    private final String comments;
    private final String create;

    SpringJdbcClient(DataSource pool, TestDatabase kind) {
        this.template = new JdbcTemplate(pool);
        this.client = JdbcClient.create(template);
        this.transactions = new TransactionTemplate(new JdbcTransactionManager(pool));
        this.posts = Nesting.posts(kind);
        this.comments = Nesting.comments(kind);
        this.create = Jdbc.create(kind);
    }

    @Override
    public Item byKey(long id) {
        return client.sql(Jdbc.BY_KEY).param(id).query(Item.class).single();
    }

    @Override
    public List<?> view(long after, boolean active, int quantity) {
        return client.sql(Jdbc.VIEW)
                .params(after, active, quantity)
                .query(Item.class)
                .list();
    }

    @Override
    public List<?> records(long first, long last) {
        return client.sql(Jdbc.RANGE).params(first, last).query(Item.class).list();
    }

    @Override
    public List<?> untyped(long first, long last) {
        return client.sql(Jdbc.RANGE).params(first, last).query().listOfRows();
    }

    @Override
    public List<User> nested(long first, long last) {
        return Nesting.nest(
                client.sql(Nesting.USERS)
                        .params(first, last)
                        .query(Nesting.UserRow.class)
                        .list(),
                keys -> client.sql(posts)
                        .param(keys)
                        .query(Nesting.PostRow.class)
                        .list(),
                keys -> client.sql(comments)
                        .param(keys)
                        .query(Nesting.CommentRow.class)
                        .list());
    }

    @Override
    public Item create(NewItem item) {
        return client.sql(create)
                .params(
                        item.name(),
                        item.email(),
                        item.quantity(),
                        item.price(),
                        item.active(),
                        item.score(),
                        item.createdAt())
                .query(Item.class)
                .single();
    }

    @Override
    public void insertAll(List<NewItem> items) {
        transactions.executeWithoutResult(status -> template.batchUpdate(Jdbc.INSERT, new Batch(items)));
    }

    @Override
    public List<Item> createAll(List<NewItem> items) {
        KeyHolder keys = new GeneratedKeyHolder();
        transactions.executeWithoutResult(status -> template.batchUpdate(
                connection -> connection.prepareStatement(Jdbc.INSERT, new String[] {"id"}), new Batch(items), keys));
        List<Item> created = new ArrayList<>(items.size());
        for (Map<String, Object> key : keys.getKeyList()) {
            created.add(items.get(created.size()).withId((Long) Objects.requireNonNull(key.get("id"))));
        }
        return created;
    }

    private record Batch(List<NewItem> items) implements BatchPreparedStatementSetter {

        @Override
        public void setValues(PreparedStatement statement, int index) throws SQLException {
            Jdbc.bind(statement, items.get(index));
        }

        @Override
        public int getBatchSize() {
            return items.size();
        }
    }
}
