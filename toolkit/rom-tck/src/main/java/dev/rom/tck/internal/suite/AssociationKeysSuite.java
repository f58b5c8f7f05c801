package dev.rom.tck.internal.suite;

import static dev.rom.core.spi.Capability.JOIN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Configuration;
import dev.rom.core.Relation;
import dev.rom.tck.harness.Adapter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Associations whose keys are several, composite, aliased, textual or very many. */
public abstract class AssociationKeysSuite extends Suite {
    static final class People extends Relation<People> {
        final Attribute<String> handle =
                attribute("handle", String.class, a -> a.column("id").primaryKey());
        final Attribute<String> name = attribute("name", String.class, AttributeOptions::indexed);
        final Association<Messages> inbox = hasMany("inbox", Messages.class, a -> a.foreignKey("recipient_id"));
        final Association<People> contacts = hasMany("contacts", People.class, a -> a.through(Messages.class)
                .foreignKey("sender_id")
                .targetKey("recipient_id"));
    }

    static final class Messages extends Relation<Messages> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<String> senderId = attribute("sender_id", String.class, AttributeOptions::indexed);
        final Attribute<String> recipientId = attribute("recipient_id", String.class, AttributeOptions::indexed);
        final Association<People> sender = belongsTo("sender", People.class, a -> a.foreignKey("sender_id"));
        final Association<People> recipient = belongsTo("recipient", People.class, a -> a.foreignKey("recipient_id"));
    }

    static final class Shelves extends Relation<Shelves> {
        final Attribute<String> room =
                attribute("room", String.class, a -> a.primaryKey().indexed());
        final Attribute<Integer> slot =
                attribute("slot", Integer.class, a -> a.primaryKey().indexed());
        final Association<Books> books = hasMany("books", Books.class, a -> a.foreignKey("shelf_room", "shelf_slot"));
    }

    static final class Books extends Relation<Books> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<String> shelfRoom = attribute("shelf_room", String.class, AttributeOptions::indexed);
        final Attribute<Long> shelfSlot = attribute("shelf_slot", Long.class, AttributeOptions::indexed);
        final Association<Shelves> shelf =
                belongsTo("shelf", Shelves.class, a -> a.foreignKey("shelf_room", "shelf_slot"));
    }

    static final class Parents extends Relation<Parents> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Association<Kids> kids = hasMany("kids", Kids.class);
    }

    static final class Kids extends Relation<Kids> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Integer> parentId = attribute("parent_id", Integer.class, AttributeOptions::indexed);
    }

    record Named(String name) {}

    record Message(Named sender, Named recipient) {}

    record Id(long id) {}

    record Person(String handle, List<Id> inbox, List<Named> contacts) {}

    record Shelf(String room, int slot, List<Id> books) {}

    record Family(long id, List<Id> kids) {}

    protected AssociationKeysSuite(Adapter adapter) {
        super(adapter);
    }

    @Override
    List<String> tables() {
        return List.of(
                "create table people (id varchar(20) not null primary key, name varchar(20))",
                "create table messages (id {id}, sender_id varchar(20), recipient_id varchar(20),"
                        + " foreign key (sender_id) references people (id), foreign key (recipient_id) references people (id))",
                "create table shelves (room varchar(20) not null, slot int not null, primary key (room, slot))",
                "create table books (id {id}, shelf_room varchar(20), shelf_slot int, foreign key (shelf_room, shelf_slot) references shelves (room, slot))",
                "create table parents (id {id})",
                "create table kids (id {id}, parent_id int)",
                "create index kids_parent on kids (parent_id)");
    }

    @Override
    void configure(Configuration config) {
        config.register(People.class, Messages.class, Shelves.class, Books.class, Parents.class, Kids.class);
    }

    @Override
    void seed() {
        insert(relation(People.class), "handle, name", "b:1", "Bob", "a'1", "Ann");
        insert(relation(Messages.class), "id, sender_id, recipient_id", 1, "a'1", "b:1");
        insert(relation(Shelves.class), "room, slot", "a", 1, "a", 2, "b", 1, "b", 2);
        // spotless:off
        insert(relation(Books.class), "id, shelf_room, shelf_slot",
                1, "a", 2,
                2, "b", 1,
                3, "a", 2,
                4, "a", null,
                5, "a", 1);
        // spotless:on
    }

    /** Pitfall R2. */
    @Test
    void twoAssociationsToOneRelationEachGiveTheirOwnRow() {
        assertThat(relation(Messages.class).mapTo(Message.class).one())
                .isEqualTo(new Message(new Named("Ann"), new Named("Bob")));
    }

    @Test
    void twoAssociationsToOneRelationCanBeWrappedAndJoinedTogether() {
        requires(JOIN);
        Messages messages = relation(Messages.class);
        assertThat(messages.wrap(messages.sender)
                        .wrap(messages.recipient)
                        .mapTo(Message.class)
                        .one())
                .isEqualTo(new Message(new Named("Ann"), new Named("Bob")));
        People to = relation(People.class).as("recipient");
        assertThat(messages.join(messages.sender).join(messages.recipient).pluck(to.name))
                .containsExactly("Bob");
    }

    /** Pitfall R8. */
    @Test
    void anAliasedTextKeyFiltersSortsAndAssociates() {
        People people = relation(People.class);
        assertThat(people.where(people.handle.in(List.of("a'1", "b:1")))
                        .order(people.handle.desc())
                        .mapTo(Person.class)
                        .toList())
                .containsExactly(
                        new Person("b:1", List.of(new Id(1)), List.of()),
                        new Person("a'1", List.of(), List.of(new Named("Bob"))));
    }

    @Test
    void compositeKeysMatchAsAWhole() {
        Shelves shelves = relation(Shelves.class);
        assertThat(shelves.offset(1).mapTo(Shelf.class).toList())
                .containsExactly(
                        new Shelf("a", 2, List.of(new Id(1), new Id(3))),
                        new Shelf("b", 1, List.of(new Id(2))),
                        new Shelf("b", 2, List.of()));
        Books books = relation(Books.class);
        assertThat(books.offset(2).combine(books.shelf).toList())
                .extracting(book -> book.one(books.shelf).map(shelf -> shelf.get(shelves.slot)))
                .containsExactly(Optional.of(2), Optional.empty(), Optional.of(1));
    }

    @Test
    void childrenAreInTheOrderOfTheirKeysWhateverOrderTheyWereStoredIn() {
        Parents parents = relation(Parents.class);
        Kids kids = relation(Kids.class);
        // The next test shares the tables, and has only positive keys.
        List<Integer> ids = List.of(-4, -8, -1, -9, -2, -7, -3, -5, -6);
        parents.insertAll(List.of(new Id(-1), new Id(-2)));
        kids.insertAll(ids.stream().map(id -> Map.of("id", id, "parent_id", id % 2 - 1)));
        Parents both = parents.where(Map.of("id", List.of(-1, -2)));
        try {
            assertThat(both.mapTo(Family.class).toList())
                    .extracting(family -> family.kids().stream().map(Id::id).toList())
                    .containsExactlyInAnyOrder(List.of(-8L, -6L, -4L, -2L), List.of(-9L, -7L, -5L, -3L, -1L));
        } finally {
            kids.where(Map.of("id", ids)).delete();
            both.delete();
        }
    }

    /** Pitfalls R5 and R7. */
    @Test
    void seventyThousandParentsAllGetTheirChild() {
        Parents parents = relation(Parents.class);
        Kids kids = relation(Kids.class);
        int many = 70_000;
        parents.insertAll(IntStream.rangeClosed(1, many).mapToObj(Id::new));
        kids.insertAll(IntStream.rangeClosed(1, many).mapToObj(i -> Map.of("id", many + i, "parent_id", i)));

        List<Family> families = parents.mapTo(Family.class).toList();
        assertThat(families.size()).isEqualTo(many);
        assertThat(families.stream().filter(family -> !family.kids().equals(List.of(new Id(many + family.id())))))
                .isEmpty();
        assertThat(parents.limit(2_500).mapTo(Family.class).<Long>stream(
                        rows -> rows.mapToLong(family -> family.kids().size()).sum()))
                .isEqualTo(2_500);

        List<Integer> sizes = new ArrayList<>();
        parents.limit(25).eachBatch(10, batch -> sizes.add(batch.size()));
        assertThat(sizes).containsExactly(10, 10, 5);
    }
}
