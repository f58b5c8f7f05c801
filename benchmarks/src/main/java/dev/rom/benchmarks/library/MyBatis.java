package dev.rom.benchmarks.library;

import dev.rom.benchmarks.workload.Item;
import dev.rom.benchmarks.workload.Library;
import dev.rom.benchmarks.workload.NewItem;
import dev.rom.benchmarks.workload.User;
import dev.rom.tck.server.TestDatabase;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.sql.DataSource;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.session.SqlSessionFactoryBuilder;
import org.apache.ibatis.transaction.jdbc.JdbcTransactionFactory;

/** MyBatis with a mapper interface, static SQL, and its batch executor. */
final class MyBatis implements Library {

    private static final String RANGE =
            Jdbc.SELECT + " where id between #{first,jdbcType=BIGINT} and #{last,jdbcType=BIGINT} order by id";
    private static final String KEYS = "#{keys,jdbcType=ARRAY,typeHandler=org.apache.ibatis.type.ArrayTypeHandler}";
    private static final String UNNEST = " from unnest(cast(" + KEYS + " as bigint array)) k(wanted) join ";
    private static final String INSERT = Jdbc.INSERT_INTO
            + "(#{name,jdbcType=VARCHAR}, #{email,jdbcType=VARCHAR}, #{quantity,jdbcType=INTEGER},"
            + " #{price,jdbcType=NUMERIC}, #{active,jdbcType=BOOLEAN}, #{score,jdbcType=DOUBLE},"
            + " #{createdAt,jdbcType=TIMESTAMP})";

    /** Each parameter names its JDBC type. MyBatis would otherwise ask the server for it on every call. */
    interface Statements {
        @Select(Jdbc.SELECT + " where id = #{id,jdbcType=BIGINT}")
        Item byKey(long id);

        @Select(Jdbc.SELECT
                + " where id > #{after,jdbcType=BIGINT}"
                + " and active = #{active,jdbcType=BOOLEAN}"
                + " and quantity >= #{quantity,jdbcType=INTEGER} order by id limit 20")
        List<Item> view(long after, boolean active, int quantity);

        @Select(RANGE)
        List<Item> records(long first, long last);

        @Select(RANGE)
        List<Map<String, Object>> maps(long first, long last);

        @Select("select id, name from users"
                + " where id between #{first,jdbcType=BIGINT} and #{last,jdbcType=BIGINT} order by id")
        List<Nesting.UserRow> users(long first, long last);

        @Select(
                databaseId = "H2",
                value = "select id, user_id, title" + UNNEST + "posts on user_id = wanted order by id")
        @Select("select id, user_id, title from posts where user_id = any(" + KEYS + ") order by id")
        List<Nesting.PostRow> posts(@Param("keys") Long[] keys);

        @Select(
                databaseId = "H2",
                value = "select id, post_id, body" + UNNEST + "comments on post_id = wanted order by id")
        @Select("select id, post_id, body from comments where post_id = any(" + KEYS + ") order by id")
        List<Nesting.CommentRow> comments(@Param("keys") Long[] keys);

        @Insert(INSERT)
        void insert(NewItem item);

        @Insert(INSERT)
        @Options(useGeneratedKeys = true, keyProperty = "id", keyColumn = "id")
        void create(MutableItem item);
    }

    /** MyBatis writes a generated key into its parameter. */
    static final class MutableItem {
        long id;
        final String name;
        final String email;
        final int quantity;
        final BigDecimal price;
        final boolean active;
        final double score;
        final LocalDateTime createdAt;

        MutableItem(NewItem item) {
            name = item.name();
            email = item.email();
            quantity = item.quantity();
            price = item.price();
            active = item.active();
            score = item.score();
            createdAt = item.createdAt();
        }
    }

    private final SqlSessionFactory sessions;

    MyBatis(DataSource pool, TestDatabase kind) {
        Configuration configuration =
                new Configuration(new Environment("benchmarks", new JdbcTransactionFactory(), pool));
        configuration.setDatabaseId(kind.name());
        configuration.addMapper(Statements.class);
        this.sessions = new SqlSessionFactoryBuilder().build(configuration);
    }

    @Override
    public Item byKey(long id) {
        return with(mapper -> mapper.byKey(id));
    }

    @Override
    public List<Item> view(long after, boolean active, int quantity) {
        return with(mapper -> mapper.view(after, active, quantity));
    }

    @Override
    public List<Item> records(long first, long last) {
        return with(mapper -> mapper.records(first, last));
    }

    @Override
    public List<?> untyped(long first, long last) {
        return with(mapper -> mapper.maps(first, last));
    }

    @Override
    public List<User> nested(long first, long last) {
        return with(mapper -> Nesting.nest(mapper.users(first, last), mapper::posts, mapper::comments));
    }

    @Override
    public Object create(NewItem item) {
        return with(mapper -> {
            MutableItem row = new MutableItem(item);
            mapper.create(row);
            return row;
        });
    }

    @Override
    public void insertAll(List<NewItem> items) {
        batch(mapper -> items.forEach(mapper::insert));
    }

    @Override
    public List<?> createAll(List<NewItem> items) {
        List<MutableItem> rows = items.stream().map(MutableItem::new).toList();
        batch(mapper -> rows.forEach(mapper::create));
        return rows;
    }

    private <T> T with(Function<Statements, T> work) {
        try (SqlSession session = sessions.openSession(true)) {
            return work.apply(session.getMapper(Statements.class));
        }
    }

    private void batch(Consumer<Statements> work) {
        try (SqlSession session = sessions.openSession(ExecutorType.BATCH)) {
            work.accept(session.getMapper(Statements.class));
            session.commit();
        }
    }
}
