package dev.rom.benchmarks.library;

import dev.rom.benchmarks.workload.Item;
import dev.rom.benchmarks.workload.Library;
import dev.rom.benchmarks.workload.NewItem;
import dev.rom.benchmarks.workload.User;
import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.core.Struct;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.server.TestDatabase;
import java.math.BigDecimal;
import java.util.List;
import javax.sql.DataSource;

/** ROM, through its public API. Every call builds its query anew, as a repository method does. */
public final class RomLibrary implements Library {

    /** The 8-column table. */
    public static final class Items extends SqlRelation<Items> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Boolean> active = attribute("active", Boolean.class);
        final Attribute<Integer> quantity = attribute("quantity", Integer.class);
    }

    /** The root of the nested read. */
    public static final class Users extends SqlRelation<Users> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Association<Posts> posts = hasMany("posts", Posts.class);
    }

    /** The users' posts. */
    public static final class Posts extends SqlRelation<Posts> {
        final Attribute<String> title = attribute("title", String.class);
        final Association<Comments> comments = hasMany("comments", Comments.class);
    }

    /** The posts' comments. */
    public static final class Comments extends SqlRelation<Comments> {}

    record Contact(String name, String email) {}

    record Stock(long id, int quantity, BigDecimal price) {}

    private final Container rom;
    private final Items items;

    /** The tables of the nested read exist only where it is timed. */
    public RomLibrary(DataSource pool, TestDatabase kind) {
        this.rom = Rom.container(config -> {
            config.gateway("default", SqlGateway.of(pool)).register(Items.class);
            if (kind == TestDatabase.H2 || kind == TestDatabase.POSTGRESQL) {
                config.register(Users.class, Posts.class, Comments.class);
            }
        });
        this.items = rom.relation(Items.class);
    }

    @Override
    public Item byKey(long id) {
        return items.byPk(id).mapTo(Item.class).one();
    }

    @Override
    public List<Item> view(long after, boolean active, int quantity) {
        return items.where(items.id.gt(after), items.active.eq(active), items.quantity.gte(quantity))
                .order(items.id.asc())
                .limit(20)
                .mapTo(Item.class)
                .toList();
    }

    @Override
    public List<Item> records(long first, long last) {
        return items.where(items.id.between(first, last))
                .order(items.id.asc())
                .mapTo(Item.class)
                .toList();
    }

    @Override
    public List<Struct> untyped(long first, long last) {
        return items.where(items.id.between(first, last)).order(items.id.asc()).toList();
    }

    @Override
    public List<User> nested(long first, long last) {
        Users users = rom.relation(Users.class);
        return users.where(users.id.between(first, last))
                .order(users.id.asc())
                .mapTo(User.class)
                .toList();
    }

    @Override
    public Item create(NewItem item) {
        return items.mapTo(Item.class).commands().create(item);
    }

    @Override
    public void insertAll(List<NewItem> rows) {
        items.insertAll(rows);
    }

    @Override
    public List<Item> createAll(List<NewItem> rows) {
        return items.mapTo(Item.class).commands().createAll(rows);
    }

    @Override
    public void mix(long id) {
        Posts posts = rom.relation(Posts.class);
        items.byPk(id).mapTo(Contact.class).findOne();
        items.where(items.id.in(List.of(id, id + 1, id + 2))).mapTo(Stock.class).toList();
        items.where(items.id.between(id, id + 5)).pluck(items.quantity);
        posts.byPk(id)
                .where(posts.title.startsWith("Post"))
                .mapTo(Nesting.PostRow.class)
                .first();
        rom.relation(Comments.class).byPk(id).mapTo(Nesting.CommentRow.class).toList();
        rom.relation(Users.class).byPk(id).mapTo(Nesting.UserRow.class).count();
    }

    @Override
    public void close() {
        rom.close();
    }
}
