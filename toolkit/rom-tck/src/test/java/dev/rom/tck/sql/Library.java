package dev.rom.tck.sql;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Container;
import dev.rom.core.Plugin;
import dev.rom.core.plugin.SoftDelete;
import dev.rom.core.schema.Converter;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.server.TestDatabase;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;

/** Relations with aliased columns, converted and composite keys and soft deletes, on tables of their own. */
final class Library implements AutoCloseable {
    record ShelfId(long value) {}

    static final class Shelves extends SqlRelation<Shelves> {
        final Attribute<ShelfId> id = attribute("id", ShelfId.class, a -> a.column("shelf_no")
                .converter(Converter.of(ShelfId.class, Long.class, ShelfId::new, ShelfId::value)));
        final Attribute<String> name = attribute("name", String.class, a -> a.column("label"));
        final Association<Books> books = hasMany("books", Books.class);
    }

    static final class Books extends SqlRelation<Books> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Long> shelfId = attribute("shelf_id", Long.class, a -> a.column("place"));
        final Attribute<String> title = attribute("title", String.class);
        final Attribute<BigDecimal> price = attribute("price", BigDecimal.class, a -> a.column("cents")
                .converter(Converter.of(
                        BigDecimal.class,
                        Long.class,
                        cents -> BigDecimal.valueOf(cents, 2),
                        price -> price.movePointRight(2).longValueExact())));
        final Association<Shelves> shelf = belongsTo("shelf", Shelves.class);
        final Association<Chapters> chapters = hasMany("chapters", Chapters.class);
        final Association<Topics> topics = hasMany("topics", Topics.class, a -> a.through(BookTopics.class));
    }

    static final class Chapters extends SqlRelation<Chapters> {
        final Attribute<Integer> num = attribute("num", Integer.class);
        final Attribute<String> title = attribute("title", String.class);
    }

    static final class Topics extends SqlRelation<Topics> {
        final Attribute<String> name = attribute("name", String.class);

        @Override
        protected List<Plugin> plugins() {
            return List.of(SoftDelete.standard());
        }
    }

    static final class BookTopics extends SqlRelation<BookTopics> {
        @Override
        protected List<Plugin> plugins() {
            return List.of(SoftDelete.standard());
        }
    }

    final Sandbox box;
    final Shelves shelves;
    final Books books;
    final Chapters chapters;
    final Topics topics;
    final BookTopics links;

    Library(TestDatabase kind) {
        this(kind, UnaryOperator.identity());
    }

    Library(TestDatabase kind, UnaryOperator<DataSource> around) {
        box = new Sandbox(kind)
                .run(
                        "create table $t_s (shelf_no $id, label varchar(20) not null unique)",
                        "create table $t_b (id $id, place bigint, title varchar(20), cents bigint,"
                                + " foreign key (place) references $t_s (shelf_no))",
                        "create table $t_c (book_id bigint not null, num int not null, title varchar(20),"
                                + " primary key (book_id, num), foreign key (book_id) references $t_b (id))",
                        "create table $t_t (id $id, name varchar(20) not null unique, deleted_at $datetime)",
                        "create table $t_l (book_id bigint not null, topic_id bigint not null, deleted_at $datetime,"
                                + " primary key (book_id, topic_id), foreign key (book_id) references $t_b (id),"
                                + " foreign key (topic_id) references $t_t (id))");
        Container rom = box.container(SqlGateway.of(around.apply(box.database.dataSource())), config -> config.register(
                        Shelves.class, Books.class, Chapters.class, Topics.class, BookTopics.class)
                .dataset(Shelves.class, box.table + "_s")
                .dataset(Books.class, box.table + "_b")
                .dataset(Chapters.class, box.table + "_c")
                .dataset(Topics.class, box.table + "_t")
                .dataset(BookTopics.class, box.table + "_l"));
        shelves = rom.relation(Shelves.class);
        books = rom.relation(Books.class);
        chapters = rom.relation(Chapters.class);
        topics = rom.relation(Topics.class);
        links = rom.relation(BookTopics.class);
    }

    /** Adds books with these titles, whose keys count from 1. */
    Library with(String... titles) {
        for (String title : titles) {
            books.commands().create(books.title.to(title));
        }
        return this;
    }

    @Override
    public void close() {
        box.close();
    }
}
