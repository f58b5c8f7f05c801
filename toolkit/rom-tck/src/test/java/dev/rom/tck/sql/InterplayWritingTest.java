package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Expressions;
import dev.rom.core.Plugin;
import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.changeset.Changeset;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.UsageException;
import dev.rom.core.graph.Graph;
import dev.rom.core.graph.Missing;
import dev.rom.core.plugin.SoftDelete;
import dev.rom.core.spi.RowLock;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.server.TestDatabase;
import dev.rom.tck.sql.Library.Books;
import dev.rom.tck.sql.Library.ShelfId;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Writes on relations whose columns are aliased, and whose keys are converted, composite or softly deleted. */
class InterplayWritingTest {
    static final class Parts extends SqlRelation<Parts> {
        final Association<Parts> parts = hasMany("parts", Parts.class, a -> a.foreignKey("whole_id"));
        final Association<Parts> whole = belongsTo("whole", Parts.class, a -> a.foreignKey("whole_id"));
    }

    record Part(String name, List<Part> parts) {}

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aliasedAndConvertedKeysAreUpsertedUpdatedAndBlamed(TestDatabase kind) {
        try (Library lib = new Library(kind)) {
            var shelves = lib.shelves;
            ShelfId id = shelves.commands().create(Map.of("name", "a")).get(shelves.id);
            assertThat(shelves.commands()
                            .upsert(Map.of("name", "a"), Upsert.on(shelves.name))
                            .orElseThrow()
                            .get(shelves.id))
                    .isEqualTo(id);
            shelves.commands()
                    .upsert(
                            Map.of("id", id, "name", "b"),
                            Upsert.onPrimaryKey().where(shelves.name.ne(shelves.name.incoming())));
            shelves.as("s").byPk(id).update(shelves.name.to(Expressions.concat(shelves.name, "c")));
            assertThat(shelves.toMap(shelves.id).get(id).get(shelves.name)).isEqualTo("bc");
            assertThatThrownBy(() -> shelves.commands().create(Map.of("name", "bc")))
                    .isInstanceOfSatisfying(UniqueViolationException.class, taken -> assertThat(taken.attributes())
                            .containsExactly("name"));
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aGraphPassesAConvertedKeyToAPlainForeignKey(TestDatabase kind) {
        try (Library lib = new Library(kind)) {
            Struct shelf = Graph.of(lib.shelves.combine(lib.shelves.books))
                    .create(Map.of("name", "a", "books", List.of(Map.of("title", "x"))));
            Graph.of(lib.shelves.byPk(shelf.get("id"))).update(shelf);
            Graph.of(lib.books).create(Map.of("title", "y", "shelf", Map.of("name", "a")));
            Graph.of(lib.books.byPk(2)).update(Map.of("shelf", Map.of("name", "a")));
            assertThat(lib.shelves.follow(lib.shelves.books, shelf).pluck(lib.books.title))
                    .containsExactlyInAnyOrder("x", "y");
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aChangesetPassesAConvertedKeyToAPlainForeignKey(TestDatabase kind) {
        try (Library lib = new Library(kind)) {
            Struct shelf = lib.shelves.commands().create(Map.of("name", "a"));
            Struct book = Changeset.create(lib.books, Map.of("title", "x"))
                    .associate(lib.books.shelf, shelf)
                    .exists(lib.books.shelf)
                    .commit();
            assertThat(book.get(lib.books.shelfId)).isEqualTo(1L);
            assertThat(lib.books.follow(lib.books.shelf, book).one()).isEqualTo(shelf);
            assertThat(Changeset.create(lib.books, Map.of("shelf_id", "9"))
                            .exists(lib.books.shelf)
                            .errors())
                    .hasSize(1);
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void arithmeticOnAConvertedAttributeIsInItsJavaUnits(TestDatabase kind) {
        try (Library lib = new Library(kind)) {
            Books books = lib.books;
            books.commands().create(books.price.to(new BigDecimal("10.00")));
            books.byPk(1).update(books.price.to(books.price.plus(new BigDecimal("2.00"))));
            assertThat(books.pluck(books.price)).containsExactly(new BigDecimal("12.00"));
            assertThat(books.pluck(books.price.minus(new BigDecimal("0.50")))).containsExactly(new BigDecimal("11.50"));
            assertThat(books.pluck(books.price.times(new BigDecimal("1.5")))).containsExactly(new BigDecimal("18.00"));
            assertThat(books.where(books.price.plus(books.price).gt(new BigDecimal("25")))
                            .count())
                    .isZero();
            assertThat(books.sum(books.price)).isEqualByComparingTo("12");
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void compositeKeysWorkInGraphsAndChangesets(TestDatabase kind) {
        try (Library lib = new Library(kind)) {
            Graph.of(lib.books)
                    .create(Map.of("chapters", List.of(row("num", 1, "title", "a"), row("num", 2, "title", "b"))));
            Graph.of(lib.books.byPk(1))
                    .onMissing(Missing.DELETE)
                    .update(Map.of("chapters", List.of(row("num", 2, "title", "B"), row("num", 3, "title", "c"))));
            Struct moved = Changeset.update(lib.chapters.byPk(1, 3), Map.of("num", "4"))
                    .commit();
            Changeset.delete(lib.chapters, Map.of("book_id", 1, "num", 2)).commit();
            assertThat(lib.chapters.toList()).containsExactly(moved);
            assertThat(moved.get(lib.chapters.num)).isEqualTo(4);
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aChangesetWritesTheRowThatAnOffsetFound(TestDatabase kind) {
        try (Library lib = new Library(kind)) {
            Books books = lib.with("a", "b", "c").books;
            Changeset.update(books.order(books.title).offset(1).limit(1), Map.of("title", "z"))
                    .commit();
            assertThat(books.order(books.id).pluck(books.title)).containsExactly("a", "z", "c");
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void softDeletesOfLinksAndTargetsReachEveryWayThrough(TestDatabase kind) {
        try (Library lib = new Library(kind)) {
            Books books = lib.books;
            Graph.of(books)
                    .create(Map.of("topics", List.of(Map.of("name", "a"), Map.of("name", "b"), Map.of("name", "c"))));
            lib.topics.byPk(1).delete();
            lib.links.byPk(1, 2).delete();
            assertThat(books.follow(books.topics).pluck(lib.topics.name)).containsExactly("c");
            assertThat(books.join(books.topics).pluck(lib.topics.name)).containsExactly("c");
            assertThat(books.where(books.has(books.topics, t -> t.where(t.name.ne("c"))))
                            .count())
                    .isZero();
            assertThat(books.combine(books.topics, t -> t.limit(2)).one().many(books.topics))
                    .hasSize(1);
            assertThat(books.leftJoin(books.topics).pluck(lib.topics.name)).containsExactly("c");
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void viewsThatReadTheirOwnTableAreWrittenTo(TestDatabase kind) {
        try (Library lib = new Library(kind)) {
            Books books = lib.books;
            Graph.of(lib.shelves).create(Map.of("name", "a"));
            books.insertAll(
                    List.of(row("title", "x", "shelf_id", 1), row("title", "y", "shelf_id", 1), row("title", "z")));
            assertThat(books.byPk(1)
                            .follow(books.shelf)
                            .follow(lib.shelves.books)
                            .update(books.price.to(BigDecimal.ONE)))
                    .isEqualTo(2);
            assertThat(books.wrap(books.shelf)
                            .where(lib.shelves.name.eq("a"))
                            .commands()
                            .updateAll(books.price.to(BigDecimal.TEN)))
                    .hasSize(2);
            Books last = books.order(books.id.desc()).limit(1).cte("newest");
            assertThat(books.where(books.id.in(last.select(last.id))).commands().deleteAll())
                    .hasSize(1);
            assertThat(books.selectAppend(books.id.times(-1L).as("n"))
                            .order(books.attr("n"))
                            .limit(1)
                            .delete())
                    .isEqualTo(1);
            assertThat(books.pluck(books.title)).containsExactly("x");
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aWriteDoesNotPretendToSkipLockedRows(TestDatabase kind) {
        try (Library lib = new Library(kind)) {
            Books books = lib.with("a").books;
            assertThatThrownBy(() ->
                            books.limit(1).forUpdate(RowLock.WhenHeld.SKIP).delete())
                    .isInstanceOf(UsageException.class)
                    .hasMessageContaining("by key");
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aGraphLinksAgainWhatItUnlinkedSoftly(TestDatabase kind) {
        try (Library lib = new Library(kind).with("a")) {
            Graph<Struct> graph =
                    Graph.of(lib.books.byPk(1).combine(lib.books.topics)).onMissing(Missing.DELETE);
            graph.update(Map.of("topics", List.of(row("name", "x"), row("name", "y"))));
            graph.update(Map.of("topics", List.of()));

            lib.books
                    .commands()
                    .atomically(() -> graph.update(Map.of("topics", List.of(row("name", "x"), row("name", "z")))));

            assertThat(lib.books.follow(lib.books.topics).pluck(lib.topics.name))
                    .containsExactlyInAnyOrder("x", "z");
            assertThat(lib.links.without(SoftDelete.class).count()).isEqualTo(3);
            // A shared row is not the graph's to bring back, and that is no race to repeat for ever.
            lib.topics.where(lib.topics.name.eq("y")).delete();
            assertThatThrownBy(() -> graph.update(Map.of("topics", List.of(row("name", "y")))))
                    .isInstanceOf(UniqueViolationException.class);
            assertThat(lib.links.count()).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aGraphFindsASharedRowAsTheDatabaseMatchesItsKey(TestDatabase kind) {
        String text =
                switch (kind) {
                    case H2 -> "varchar_ignorecase(9)";
                    case SQLITE -> "text collate nocase";
                    case POSTGRESQL -> "char(9)";
                    default -> "varchar(9) collate utf8mb4_general_ci";
                };
        try (Sandbox box = new Sandbox(kind)) {
            Parts parts = box.run(
                            "create table $t (id $id, whole_id bigint, name " + text + " unique)",
                            "insert into $t (name) values ('car')")
                    .open(Parts.class);
            String spelling = kind == TestDatabase.POSTGRESQL ? "car" : "CAR";

            List<Struct> saved = Graph.of(parts)
                    .createAll(List.of(
                            row("name", "door", "whole", row("name", spelling)),
                            row("name", "sail", "whole", row("name", "boat"))));

            assertThat(saved.get(0).get("whole_id", Long.class)).isEqualTo(1);
            assertThat(saved.get(1).get("whole_id", Long.class)).isGreaterThan(1);
            assertThat(parts.count()).isEqualTo(4);
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aDeleteReturnsTheChildrenThatItCascadesTo(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            Parts parts = box.run("create table $t (id $id, whole_id bigint, name varchar(9),"
                            + " foreign key (whole_id) references $t (id) on delete cascade)")
                    .open(Parts.class);
            Part car = new Part("car", List.of(new Part("door", List.of(new Part("lock", List.of())))));
            Graph.of(parts).create(car);

            assertThat(parts.byPk(1).mapTo(Part.class).commands().delete()).contains(car);
            assertThat(parts.count()).isZero();
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void rowsFromAViewAreInsertedInTheUnitsOfTheirAttributes(TestDatabase kind) {
        try (Library lib = new Library(kind).with("a")) {
            Books books = lib.books;
            books.insertFrom(books.byPk(1).select(books.id.as("price")));
            books.insertFrom(books.where(books.price.isNotNull()).select(books.price));

            assertThat(books.order(books.id).pluck(books.price))
                    .containsExactly(null, new BigDecimal("1.00"), new BigDecimal("1.00"));
        }
    }

    static final class Logins extends SqlRelation<Logins> {
        final Attribute<String> name = attribute("name", String.class, a -> a.unique());
        final Attribute<String> code = attribute("code", String.class);

        @Override
        protected List<Plugin> plugins() {
            return List.of(SoftDelete.standard());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRESQL", "SQLITE"})
    void aDeclaredKeyOverAPartialIndexLeavesTheValueOfASoftlyDeletedRowFree(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            Logins logins = box.run(
                            "create table $t (id $id, name varchar(9), code varchar(9) unique, deleted_at $datetime)",
                            "create unique index $t_live on $t (name) where deleted_at is null",
                            "insert into $t (name, code) values ('ann', 'a')")
                    .open(Logins.class);
            logins.byPk(1).delete();

            assertThat(Changeset.create(logins, row("name", "ann", "code", "a"))
                            .unique(logins.name)
                            .unique(logins.code)
                            .errors())
                    .extracting(error -> error.field())
                    .containsExactly("code");
        }
    }
}
