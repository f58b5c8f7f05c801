package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rom.core.Attribute;
import dev.rom.core.Expression;
import dev.rom.core.Expressions;
import dev.rom.core.Rows;
import dev.rom.core.Window;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.UsageException;
import dev.rom.core.schema.Converter;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.server.TestDatabase;
import dev.rom.tck.sql.Library.Books;
import dev.rom.tck.sql.Sandbox.Any;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads that use what only SQL has together with paging, combining and mapping. */
class InterplayReadingTest {
    abstract static class Identified<K> {
        K id;

        public void setId(K id) {
            this.id = id;
        }
    }

    abstract static class Named extends Identified<Long> {
        String name;

        public void setName(String name) {
            this.name = name;
        }
    }

    public static final class Bean extends Named {
        int age;

        public void setAge(int age) {
            this.age = age;
        }
    }

    static final class Parcels extends SqlRelation<Parcels> {
        final Attribute<Integer> pieces = attribute("pieces", Integer.class);
        final Attribute<Double> kilos = attribute("kilos", Double.class, a -> a.column("grams")
                .converter(
                        Converter.of(Double.class, Long.class, grams -> grams / 1000.0, kg -> Math.round(kg * 1000))));
    }

    record Box<T>(T content) {}

    record Point(int x, int y) {}

    record Drawing(Box<List<Point>> doc) {}

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aBeanInheritsItsSettersAndTheirTypes(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            Any people = box.create("id int primary key, name varchar(9), age int");
            people.insertAll(List.of(row("id", 1, "name", "Ann", "age", 30)));
            Bean bean = people.mapTo(Bean.class).one();
            assertThat(new Object[] {bean.id, bean.name, bean.age}).containsExactly(1L, "Ann", 30);
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aGenericRecordIsReadFromJsonAndWrittenBack(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            Any drawings = box.create("id $id, doc " + (kind == TestDatabase.POSTGRESQL ? "jsonb" : "json"));
            Drawing drawing = new Drawing(new Box<>(List.of(new Point(1, 2))));
            assertThat(drawings.mapTo(Drawing.class).commands().create(drawing)).isEqualTo(drawing);
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aUnionWhoseKeysRepeatIsReadByKey(TestDatabase kind) {
        try (Library lib = new Library(kind)) {
            lib.with("a", "b");
            lib.topics.insertAll(List.of(Map.of("name", "x"), Map.of("name", "y")));
            Books both = lib.books.select("id", "title").union(lib.topics.select("id", "name"));
            assertThat(batched(both)).hasSize(4);
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void unionsAndCommonTablesCombineAndAreCombined(TestDatabase kind) {
        try (Library lib = new Library(kind)) {
            Books books = lib.with("a", "b", "c").books;
            lib.chapters.insertAll(List.of(
                    row("book_id", 1, "num", 1),
                    row("book_id", 1, "num", 2),
                    row("book_id", 1, "num", 3),
                    row("book_id", 3, "num", 1)));
            for (Books view : List.of(
                    books.byPk(1).union(books.byPk(3)),
                    books.where(books.id.ne(2L)).cte("odd"),
                    books.where(books.id.ne(2L)).as("odd"))) {
                Books loaded = view.wrap(view.shelf).combine(view.chapters, c -> c.where(c.num.eq(1))
                        .union(c.where(c.num.gt(1)).cte("later"))
                        .limit(2));
                assertThat(batched(loaded))
                        .extracting(book -> book.many(books.chapters).size())
                        .containsExactly(2, 1);
                assertThat(loaded.page(1, 1).total()).isEqualTo(2);
                assertThat(view.where(view.has(view.chapters))
                                .follow(view.chapters)
                                .count())
                        .isEqualTo(4);
            }
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void commonTablesOfOneNameKeepTheirOwnValues(TestDatabase kind) {
        try (Library lib = new Library(kind)) {
            Books books = lib.with("a", "b").books;
            assertThat(books.byPk(1).cte("c").union(books.byPk(2).cte("c")).pluck(books.title))
                    .containsExactlyInAnyOrder("a", "b");
            Books common = books.byPk(1).cte("c");
            assertThat(books.join(common, common.id.eq(books.id))
                            .where(books.id.in(common.select(common.id)))
                            .count())
                    .isEqualTo(1);
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aCommonTableMayBeNamedLikeATable(TestDatabase kind) {
        try (Library lib = new Library(kind)) {
            Books books = lib.with("a", "b").books;
            Books common = books.byPk(1).cte(lib.box.table + "_b");
            assertThat(books.where(books.id.notIn(common.select(common.id))).pluck(books.title))
                    .containsExactly("b");
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aLockedReadWrapsAndPages(TestDatabase kind) {
        try (Library lib = new Library(kind)) {
            assumeTrue(kind != TestDatabase.SQLITE);
            Books books = lib.with("a", "b").books;
            assertThat(books.gateway().transaction(() -> books.wrap(books.shelf)
                            .forUpdate()
                            .page(1, 1)
                            .total()))
                    .isEqualTo(2);
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void rowsInTheOrderOfAnEnumeratedColumnAreReadByKey(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            assumeTrue(kind != TestDatabase.SQLITE);
            if (kind == TestDatabase.POSTGRESQL) {
                box.run("create type $t_e as enum ('low', 'mid', 'high')");
            }
            Any tasks = box.create(
                    "id $id, urgency " + (kind == TestDatabase.POSTGRESQL ? "$t_e" : "enum('low', 'mid', 'high')"));
            tasks.insertAll(List.of(
                    row("urgency", "high"), row("urgency", "low"), row("urgency", "mid"), row("urgency", "low")));
            Any ordered = tasks.order(tasks.attr("urgency"));
            Any united = tasks.union(tasks).order(tasks.attr("urgency"));
            for (Any view : List.of(ordered, ordered.reverse(), united)) {
                assertThat(batched(view)).isEqualTo(view.limit(9).toList());
            }
            assertThat(tasks.where(tasks.attr("urgency").gt("low")).count()).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void rowsInTheOrderOfASinglePrecisionColumnAreReadByKey(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            Any points = box.create("id $id, x " + (box.isMySql() ? "float" : "real"));
            box.run("insert into $t (x) values (0.1), (0.1), (0.7), (0.7), (1.2345678), (1.2345678)");
            Any ordered = points.order(points.attr("x"));
            assertThat(batched(ordered)).isEqualTo(ordered.limit(9).toList());
            assertThat(batched(ordered.reverse())).isEqualTo(ordered.reverse().toList());
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aDatabaseViewWithoutAKeyIsPagedAndRefusesToBeReadByKey(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            box.run(
                    "create table $t_base (n int)",
                    "insert into $t_base values (2), (1), (3)",
                    "create view $t as select n from $t_base");
            Any view = box.open(Any.class);
            assertThat(view.order(view.attr("n")).last().orElseThrow().get("n")).isEqualTo(3);
            assertThat(view.page(2, 2).total()).isEqualTo(3);
            assertThatThrownBy(() -> view.pageAfter(null, 1)).isInstanceOf(UsageException.class);
            assertThatThrownBy(() -> view.reverse().toList())
                    .isInstanceOf(UsageException.class)
                    .hasMessageContaining("order");
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aStreamWithAssociationsInRandomOrderHasEachRowOnce(TestDatabase kind) {
        try (Library lib = new Library(kind)) {
            lib.books.insertAll(Collections.nCopies(1500, Map.of("title", "a")));
            Books shuffled = lib.books
                    .order(Expressions.function(lib.box.isMySql() ? "rand" : "random", Double.class))
                    .combine(lib.books.shelf);
            List<Object> ids =
                    shuffled.stream(rows -> rows.map(book -> book.get("id")).toList());
            assertThat(ids).hasSize(1500).doesNotHaveDuplicates();
        }
    }

    static final class Claimed extends SqlRelation<Claimed> {
        final Attribute<Integer> n = attribute("n", Integer.class, a -> a.primaryKey());
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aKeyThatDoesNotTellRowsApartIsReportedRatherThanLosingThem(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            box.run(
                    "create table $t_base (n int, m int)",
                    "insert into $t_base values (1, 1), (1, 2), (2, 3)",
                    "create view $t as select n, m from $t_base");
            Claimed view = box.open(Claimed.class);
            assertThatThrownBy(() -> view.pageAfter(null, 1))
                    .isInstanceOf(UsageException.class)
                    .hasMessageContaining("same key");
            assertThatThrownBy(() -> batched(view))
                    .isInstanceOf(UsageException.class)
                    .hasMessageContaining("same key");
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aSumIsInTheUnitsOfItsConverterAndWhatCannotBeIsRefused(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            Parcels parcels = box.run(
                            "create table $t (id int primary key, pieces int, grams bigint)",
                            "insert into $t values (1, 2, 1500), (2, 2, 251), (3, 1, 9000)")
                    .open(Parcels.class);
            Expression<BigDecimal> total = parcels.kilos.sum();

            assertThat(parcels.sum(parcels.kilos)).isEqualByComparingTo("10.751");
            assertThat(parcels.limit(2).sum(parcels.kilos.times(parcels.pieces)))
                    .isEqualByComparingTo("3.502");
            assertThat(parcels.group(parcels.pieces)
                            .having(total.lt(new BigDecimal("2")))
                            .pluck(total))
                    .containsExactly(new BigDecimal("1.751"));
            assertThat(parcels.limit(2).avg(parcels.kilos.cast(Long.class))).contains(875.5);
            parcels.byPk(2)
                    .update(parcels.kilos.to(
                            Expressions.when(parcels.pieces.gt(1), 2.5).otherwise(1.5)));
            assertThat(parcels.byPk(2).pluck(parcels.kilos.cast(Long.class))).containsExactly(2500L);
            Expression<Double> plain =
                    Expressions.when(parcels.pieces.gt(1), 2.5).otherwise(parcels.pieces.cast(Double.class));
            assertThatThrownBy(() -> parcels.byPk(1).update(parcels.kilos.to(plain)))
                    .hasMessageContaining("converter");
            parcels.byPk(3)
                    .update(parcels.kilos.to(Expressions.when(parcels.pieces.gt(1), parcels.kilos)
                            .otherwise(1.5)));
            assertThat(parcels.byPk(3).pluck(parcels.kilos)).containsExactly(1.5);
            for (Expression<?> meaningless : List.of(
                    parcels.kilos.avg(),
                    parcels.pieces.times(parcels.kilos),
                    parcels.kilos.plus(parcels.pieces),
                    parcels.kilos.gt(parcels.pieces),
                    parcels.pieces.cast(Double.class).coalesce(parcels.kilos),
                    parcels.kilos.dividedBy(parcels.kilos),
                    parcels.kilos.times(parcels.kilos))) {
                assertThatThrownBy(() -> parcels.pluck(meaningless))
                        .isInstanceOf(UsageException.class)
                        .hasMessageContainingAll("'kilos'", "converter", "cast(...)");
            }
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aUnionLosesNoDigitOfItsSecondSideAndRefusesAnotherKindOfValue(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            Any rows = box.run(
                            "create table $t (n int, big bigint, coarse decimal(6, 1), fine decimal(6, 3), word varchar(9))",
                            "insert into $t values (1, 5000000000, 0.5, 1.125, 'a')")
                    .open(Any.class);

            assertThat(rows.select("n")
                            .union(rows.select("big"))
                            .mapTo(long.class)
                            .toList())
                    .containsExactlyInAnyOrder(1L, 5_000_000_000L);
            assertThat(rows.select("n")
                            .union(rows.select("fine"))
                            .mapTo(double.class)
                            .toList())
                    .containsExactlyInAnyOrder(1.0, 1.125);
            assertThat(rows.select("coarse")
                            .union(rows.select("fine"))
                            .mapTo(double.class)
                            .toList())
                    .containsExactlyInAnyOrder(0.5, 1.125);
            assertThatThrownBy(rows.select("n").union(rows.select("fine"))::toList)
                    .isInstanceOf(ConversionException.class);
            assertThatThrownBy(rows.select("n").union(rows.select("word"))::toList)
                    .isInstanceOf(UsageException.class)
                    .hasMessageContainingAll("'n'", "'word'", "cast(...)");
        }
    }

    @Test
    void aUnionReadsNoNumberThroughTheConverterOfAnother() {
        try (Library lib = new Library(TestDatabase.H2)) {
            Books books = lib.books;
            books.commands().create(books.price.to(new BigDecimal("2.50")));
            Books prices = books.select(books.price);

            assertThat(prices.unionAll(books.select(books.price.sum())).pluck(books.price))
                    .containsExactly(new BigDecimal("2.50"), new BigDecimal("2.50"));
            assertThatThrownBy(prices.union(books.select(books.id))::toList).hasMessageContaining("converter");
            assertThatThrownBy(books.select(books.id).union(prices)::toList).hasMessageContaining("converter");
            assertThat(lib.shelves
                            .select(lib.shelves.id)
                            .union(books.select(books.id))
                            .pluck(lib.shelves.id))
                    .containsExactly(new Library.ShelfId(1));
            assertThatThrownBy(() -> lib.shelves.pluck(lib.shelves.id.sum()))
                    .hasMessageContaining("converted to ShelfId");
        }
    }

    private static <T> List<T> batched(Rows<T> rows) {
        List<T> all = new ArrayList<>();
        rows.eachBatch(1, batch -> {
            all.addAll(batch);
            assertThat(all).hasSizeLessThan(20);
        });
        return all;
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aValueInAUnionTakesTheConverterOfWhatItMeets(TestDatabase kind) {
        try (Library lib = new Library(kind)) {
            Books books = lib.books;
            books.commands().create(books.price.to(new BigDecimal("2.50")));
            Books padded = books.select(books.price)
                    .unionAll(books.select(Expressions.nullOf(BigDecimal.class)))
                    .unionAll(books.select(Expressions.value(BigDecimal.TEN)).limit(1));

            assertThat(padded.pluck(books.price))
                    .containsExactlyInAnyOrder(new BigDecimal("2.50"), null, new BigDecimal("10.00"));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"H2", "POSTGRESQL"})
    void uuidsHaveALeastAndAGreatest(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            Any rows = box.create("id uuid primary key");
            UUID low = new UUID(9, 0);
            UUID high = new UUID(-1, 0);
            rows.insertAll(List.of(row("id", high), row("id", low)));
            Expression<Object> id = rows.attr("id");

            assertThat(rows.min(id)).contains(low);
            assertThat(rows.max(id)).contains(high);
            assertThat(rows.pluck(id.max().over(Window.all()))).containsExactly(high, high);
            assertThat(rows.group(id).having(id.max().gt(low)).pluck(id)).containsExactly(high);
        }
    }
}
