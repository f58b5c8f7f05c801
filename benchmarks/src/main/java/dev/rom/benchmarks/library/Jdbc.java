package dev.rom.benchmarks.library;

import dev.rom.benchmarks.workload.Item;
import dev.rom.benchmarks.workload.Library;
import dev.rom.benchmarks.workload.NewItem;
import dev.rom.benchmarks.workload.User;
import dev.rom.benchmarks.workload.User.Comment;
import dev.rom.benchmarks.workload.User.Post;
import dev.rom.tck.server.TestDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import javax.sql.DataSource;

/** The baseline: constant SQL, and getters by column index. */
public final class Jdbc implements Library {

    static final String COLUMNS = "id, name, email, quantity, price, active, score, created_at";

    /** Reads every item. */
    public static final String SELECT = "select " + COLUMNS + " from items";

    static final String BY_KEY = SELECT + " where id = ?";
    static final String VIEW = SELECT + " where id > ? and active = ? and quantity >= ? order by id limit 20";
    static final String RANGE = SELECT + " where id between ? and ? order by id";
    static final String INSERT_INTO =
            "insert into items (name, email, quantity, price, active, score, created_at) values ";
    static final String INSERT = INSERT_INTO + "(?, ?, ?, ?, ?, ?, ?)";

    private final DataSource pool;
    private final String posts;
    private final String comments;
    private final String create;

    public Jdbc(DataSource pool, TestDatabase kind) {
        this.pool = pool;
        this.posts = Nesting.posts(kind);
        this.comments = Nesting.comments(kind);
        this.create = create(kind);
    }

    /** One statement that inserts an item and reads it as stored. */
    static String create(TestDatabase kind) {
        return kind == TestDatabase.H2
                ? "select " + COLUMNS + " from final table (" + INSERT + ")"
                : INSERT + " returning " + COLUMNS;
    }

    public static Item item(ResultSet row) throws SQLException {
        return new Item(
                row.getLong(1),
                row.getString(2),
                row.getString(3),
                row.getInt(4),
                row.getBigDecimal(5),
                row.getBoolean(6),
                row.getDouble(7),
                row.getObject(8, LocalDateTime.class));
    }

    static void bind(PreparedStatement statement, NewItem item) throws SQLException {
        statement.setString(1, item.name());
        statement.setString(2, item.email());
        statement.setInt(3, item.quantity());
        statement.setBigDecimal(4, item.price());
        statement.setBoolean(5, item.active());
        statement.setDouble(6, item.score());
        statement.setObject(7, item.createdAt());
    }

    @Override
    public Item byKey(long id) {
        try (Connection connection = pool.getConnection();
                PreparedStatement statement = connection.prepareStatement(BY_KEY)) {
            statement.setLong(1, id);
            return one(statement);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public List<Item> view(long after, boolean active, int quantity) {
        try (Connection connection = pool.getConnection();
                PreparedStatement statement = connection.prepareStatement(VIEW)) {
            statement.setLong(1, after);
            statement.setBoolean(2, active);
            statement.setInt(3, quantity);
            return all(statement);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public List<Item> records(long first, long last) {
        try (Connection connection = pool.getConnection();
                PreparedStatement statement = connection.prepareStatement(RANGE)) {
            statement.setLong(1, first);
            statement.setLong(2, last);
            return all(statement);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public List<Item> untyped(long first, long last) {
        return records(first, last);
    }

    @Override
    public List<User> nested(long first, long last) {
        List<User> users = new ArrayList<>();
        Map<Long, List<Post>> byUser = new LinkedHashMap<>();
        Map<Long, List<Comment>> byPost = new LinkedHashMap<>();
        try (Connection connection = pool.getConnection();
                PreparedStatement userQuery = connection.prepareStatement(Nesting.USERS);
                PreparedStatement postQuery = connection.prepareStatement(posts);
                PreparedStatement commentQuery = connection.prepareStatement(comments)) {
            userQuery.setLong(1, first);
            userQuery.setLong(2, last);
            try (ResultSet row = userQuery.executeQuery()) {
                while (row.next()) {
                    User user = new User(row.getLong(1), row.getString(2), new ArrayList<>());
                    users.add(user);
                    byUser.put(user.id(), user.posts());
                }
            }
            postQuery.setObject(1, byUser.keySet().toArray(new Long[0]));
            try (ResultSet row = postQuery.executeQuery()) {
                while (row.next()) {
                    Post post = new Post(row.getLong(1), row.getString(3), new ArrayList<>());
                    Objects.requireNonNull(byUser.get(row.getLong(2))).add(post);
                    byPost.put(post.id(), post.comments());
                }
            }
            commentQuery.setObject(1, byPost.keySet().toArray(new Long[0]));
            try (ResultSet row = commentQuery.executeQuery()) {
                while (row.next()) {
                    Objects.requireNonNull(byPost.get(row.getLong(2)))
                            .add(new Comment(row.getLong(1), row.getString(3)));
                }
            }
            return users;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public Item create(NewItem item) {
        try (Connection connection = pool.getConnection();
                PreparedStatement statement = connection.prepareStatement(create)) {
            bind(statement, item);
            return one(statement);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void insertAll(List<NewItem> items) {
        try (Connection connection = pool.getConnection();
                PreparedStatement statement = connection.prepareStatement(INSERT)) {
            connection.setAutoCommit(false);
            batch(statement, items);
            connection.commit();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public List<Item> createAll(List<NewItem> items) {
        try (Connection connection = pool.getConnection();
                PreparedStatement statement = connection.prepareStatement(INSERT, new String[] {"id"})) {
            connection.setAutoCommit(false);
            batch(statement, items);
            List<Item> created = new ArrayList<>(items.size());
            try (ResultSet keys = statement.getGeneratedKeys()) {
                while (keys.next()) {
                    created.add(items.get(created.size()).withId(keys.getLong(1)));
                }
            }
            connection.commit();
            return created;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void batch(PreparedStatement statement, List<NewItem> items) throws SQLException {
        for (NewItem item : items) {
            bind(statement, item);
            statement.addBatch();
        }
        statement.executeBatch();
    }

    private static Item one(PreparedStatement statement) throws SQLException {
        try (ResultSet row = statement.executeQuery()) {
            if (!row.next()) {
                throw new NoSuchElementException();
            }
            return item(row);
        }
    }

    private static List<Item> all(PreparedStatement statement) throws SQLException {
        try (ResultSet row = statement.executeQuery()) {
            List<Item> items = new ArrayList<>();
            while (row.next()) {
                items.add(item(row));
            }
            return items;
        }
    }
}
