package dev.rom.benchmarks.library;

import static org.jooq.Records.mapping;
import static org.jooq.impl.DSL.select;

import dev.rom.benchmarks.workload.Item;
import dev.rom.benchmarks.workload.Library;
import dev.rom.benchmarks.workload.NewItem;
import dev.rom.benchmarks.workload.User;
import dev.rom.tck.server.TestDatabase;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.jooq.BatchBindStep;
import org.jooq.DSLContext;
import org.jooq.DataType;
import org.jooq.Field;
import org.jooq.InsertValuesStep7;
import org.jooq.Record;
import org.jooq.Record8;
import org.jooq.SQLDialect;
import org.jooq.SelectJoinStep;
import org.jooq.conf.RenderQuotedNames;
import org.jooq.conf.Settings;
import org.jooq.impl.DSL;
import org.jooq.impl.SQLDataType;
import org.jooq.impl.TableImpl;

/** jOOQ with typed tables as its generator makes them, constructor references for mapping, and MULTISET for nesting. */
final class Jooq implements Library {

    private static final int ROWS_A_STATEMENT = 1000;

    private final Table items = new Table("items");
    private final Field<Long> id = items.column("id", SQLDataType.BIGINT.identity(true));
    private final Field<String> name = items.column("name", SQLDataType.VARCHAR(100));
    private final Field<String> email = items.column("email", SQLDataType.VARCHAR(100));
    private final Field<Integer> quantity = items.column("quantity", SQLDataType.INTEGER);
    private final Field<BigDecimal> price = items.column("price", SQLDataType.NUMERIC(10, 2));
    private final Field<Boolean> active = items.column("active", SQLDataType.BOOLEAN);
    private final Field<Double> score = items.column("score", SQLDataType.DOUBLE);
    private final Field<LocalDateTime> createdAt = items.column("created_at", SQLDataType.LOCALDATETIME(6));

    private final Table users = new Table("users");
    private final Field<Long> userId = users.column("id", SQLDataType.BIGINT);
    private final Field<String> userName = users.column("name", SQLDataType.VARCHAR(100));

    private final Table posts = new Table("posts");
    private final Field<Long> postId = posts.column("id", SQLDataType.BIGINT);
    private final Field<Long> postUser = posts.column("user_id", SQLDataType.BIGINT);
    private final Field<String> title = posts.column("title", SQLDataType.VARCHAR(100));

    private final Table comments = new Table("comments");
    private final Field<Long> commentId = comments.column("id", SQLDataType.BIGINT);
    private final Field<Long> commentPost = comments.column("post_id", SQLDataType.BIGINT);
    private final Field<String> body = comments.column("body", SQLDataType.VARCHAR(100));

    private final DSLContext sql;

    @SuppressWarnings("serial")
    private static final class Table extends TableImpl<Record> {

        Table(String name) {
            super(DSL.name(name));
        }

        <T> Field<T> column(String name, DataType<T> type) {
            return createField(DSL.name(name), type, this, "");
        }
    }

    Jooq(DataSource pool, TestDatabase kind) {
        System.setProperty("org.jooq.no-logo", "true");
        System.setProperty("org.jooq.no-tips", "true");
        Settings settings = new Settings()
                .withRenderQuotedNames(RenderQuotedNames.NEVER)
                .withExecuteLogging(false)
                .withFetchWarnings(false)
                .withAttachRecords(false);
        this.sql = DSL.using(pool, kind == TestDatabase.H2 ? SQLDialect.H2 : SQLDialect.POSTGRES, settings);
    }

    @Override
    public Item byKey(long key) {
        return selectItems().where(id.eq(key)).fetchSingle(mapping(Item::new));
    }

    @Override
    public List<Item> view(long after, boolean isActive, int least) {
        return selectItems()
                .where(id.gt(after), active.eq(isActive), quantity.ge(least))
                .orderBy(id)
                .limit(DSL.inline(20))
                .fetch(mapping(Item::new));
    }

    @Override
    public List<Item> records(long first, long last) {
        return selectItems().where(id.between(first, last)).orderBy(id).fetch(mapping(Item::new));
    }

    @Override
    public List<?> untyped(long first, long last) {
        return selectItems().where(id.between(first, last)).orderBy(id).fetch();
    }

    @Override
    public List<User> nested(long first, long last) {
        Field<List<User.Comment>> itsComments = DSL.multisetAgg(commentId, body)
                .orderBy(commentId)
                .convertFrom(rows -> rows.map(mapping(User.Comment::new)));
        Field<List<User.Post>> itsPosts = DSL.multisetAgg(
                        postId,
                        title,
                        DSL.field(select(itsComments).from(comments).where(commentPost.eq(postId))))
                .orderBy(postId)
                .convertFrom(rows -> rows.map(mapping(User.Post::new)));
        // The aggregate form, since H2 cannot correlate the derived table that the plain MULTISET is made of.
        return sql.select(
                        userId, userName, DSL.field(select(itsPosts).from(posts).where(postUser.eq(userId))))
                .from(users)
                .where(userId.between(first, last))
                .orderBy(userId)
                .fetch(mapping(User::new));
    }

    @Override
    public Item create(NewItem item) {
        return insert(sql, List.of(item)).get(0);
    }

    @Override
    public void insertAll(List<NewItem> rows) {
        sql.transaction(inside -> {
            BatchBindStep batch = inside.dsl()
                    .batch(into(inside.dsl()).values("", "", 0, BigDecimal.ZERO, false, 0.0, LocalDateTime.MIN));
            for (NewItem item : rows) {
                batch = batch.bind(
                        item.name(),
                        item.email(),
                        item.quantity(),
                        item.price(),
                        item.active(),
                        item.score(),
                        item.createdAt());
            }
            batch.execute();
        });
    }

    @Override
    public List<Item> createAll(List<NewItem> rows) {
        return sql.transactionResult(inside -> {
            List<Item> created = new ArrayList<>(rows.size());
            for (int from = 0; from < rows.size(); from += ROWS_A_STATEMENT) {
                created.addAll(
                        insert(inside.dsl(), rows.subList(from, Math.min(rows.size(), from + ROWS_A_STATEMENT))));
            }
            return created;
        });
    }

    private List<Item> insert(DSLContext context, List<NewItem> rows) {
        var insert = into(context);
        for (NewItem item : rows) {
            insert = insert.values(
                    item.name(),
                    item.email(),
                    item.quantity(),
                    item.price(),
                    item.active(),
                    item.score(),
                    item.createdAt());
        }
        return insert.returningResult(id, name, email, quantity, price, active, score, createdAt)
                .fetch(mapping(Item::new));
    }

    private InsertValuesStep7<Record, String, String, Integer, BigDecimal, Boolean, Double, LocalDateTime> into(
            DSLContext context) {
        return context.insertInto(items, name, email, quantity, price, active, score, createdAt);
    }

    private SelectJoinStep<Record8<Long, String, String, Integer, BigDecimal, Boolean, Double, LocalDateTime>>
            selectItems() {
        return sql.select(id, name, email, quantity, price, active, score, createdAt)
                .from(items);
    }
}
