package dev.rom.tck.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Association;
import dev.rom.core.Container;
import dev.rom.core.Dataset;
import dev.rom.core.Rom;
import dev.rom.core.error.SetupException;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Associations whose keys come from the database's own foreign keys, and are matched as it matches them. */
class InferredKeysTest {
    static final class Users extends SqlRelation<Users> {
        final Association<Notes> notes = hasMany("notes", Notes.class);
    }

    static final class Notes extends SqlRelation<Notes> {
        final Association<Users> writer = belongsTo("writer", Users.class);
    }

    @Dataset("messages")
    static final class Vague extends SqlRelation<Vague> {
        final Association<Users> user = belongsTo("user", Users.class);
    }

    static final class Messages extends SqlRelation<Messages> {
        final Association<Users> sender = belongsTo("sender", Users.class);
        final Association<Users> recipient = belongsTo("recipient", Users.class);
    }

    record Id(int id) {}

    record Writer(String login, List<Id> notes) {}

    record Login(String login) {}

    record Note(int id, Login writer) {}

    record Message(Id sender, Id recipient) {}

    private static Database create(TestDatabase kind) {
        String blind =
                switch (kind) {
                    case H2 -> "varchar_ignorecase(20)";
                    case SQLITE -> "text collate nocase";
                    case POSTGRESQL -> "citext";
                    case MARIADB, MYSQL -> "varchar(20) collate utf8mb4_general_ci";
                };
        Database database = kind.create();
        if (kind == TestDatabase.POSTGRESQL) {
            database.execute("create extension citext");
        }
        database.execute(
                "create table users (id int primary key, login " + blind + " not null unique)",
                "create table notes (id int primary key, made_by " + blind
                        + ", foreign key (made_by) references users (login))",
                "create table messages (id int primary key, sender_id int, recipient_id int,"
                        + " foreign key (sender_id) references users (id), foreign key (recipient_id) references users (id))",
                "insert into users values (1, 'Ann'), (2, 'bob')",
                "insert into notes values (1, 'Ann'), (2, 'ANN'), (3, 'Bob'), (4, 'ann')",
                "insert into messages values (1, 1, 2)");
        return database;
    }

    private static Container container(Database database, Class<?> more) {
        return Rom.container(config -> config.gateway("default", SqlGateway.of(database.dataSource()))
                .register(Users.class, Notes.class, more));
    }

    @ParameterizedTest
    @MethodSource("dev.rom.tck.server.TestDatabase#enabled")
    void aForeignKeyToACaseBlindColumnMatchesAsTheDatabaseDoes(TestDatabase kind) {
        try (Database database = create(kind);
                Container rom = container(database, Messages.class)) {
            Users users = rom.relation(Users.class);
            assertThat(users.limit(9).mapTo(Writer.class).toList())
                    .containsExactly(
                            new Writer("Ann", List.of(new Id(1), new Id(2), new Id(4))),
                            new Writer("bob", List.of(new Id(3))));
            assertThat(users.byPk(1)
                            .combine(users.notes, n -> n.reverse().limit(2))
                            .mapTo(Writer.class)
                            .one()
                            .notes())
                    .containsExactly(new Id(4), new Id(2));
            assertThat(rom.relation(Notes.class).limit(9).mapTo(Note.class).toList())
                    .extracting(note -> note.writer().login())
                    .containsExactly("Ann", "Ann", "bob", "Ann");
        }
    }

    /** Pitfall R2. */
    @ParameterizedTest
    @MethodSource("dev.rom.tck.server.TestDatabase#enabled")
    void twoForeignKeysToOneTableAreToldApartByNameOrFailTheStart(TestDatabase kind) {
        try (Database database = create(kind);
                Container rom = container(database, Messages.class)) {
            assertThat(rom.relation(Messages.class).mapTo(Message.class).one())
                    .isEqualTo(new Message(new Id(1), new Id(2)));
            assertThatThrownBy(() -> container(database, Vague.class))
                    .isInstanceOf(SetupException.class)
                    .hasMessageContainingAll("Association 'user'", "sender_id", "recipient_id", "foreignKey(...)");
        }
    }
}
