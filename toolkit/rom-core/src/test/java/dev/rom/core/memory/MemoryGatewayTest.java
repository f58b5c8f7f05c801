package dev.rom.core.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Attribute;
import dev.rom.core.Commands;
import dev.rom.core.Container;
import dev.rom.core.Dataset;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.error.NotNullViolationException;
import dev.rom.core.error.SetupException;
import dev.rom.core.error.UniqueViolationException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class MemoryGatewayTest {
    static final class Users extends Relation<Users> {
        final Attribute<Long> id = attribute("id", Long.class);
    }

    @Dataset("users")
    static final class Members extends Relation<Members> {
        final Attribute<Integer> id = attribute("id", Integer.class);
        final Attribute<byte[]> photo = attribute("photo", byte[].class);
    }

    record User(long id, String name, boolean active) {}

    @Test
    void aDatasetHasTheColumnsDefaultsAndKeysThatItIsToldOf() {
        // example: memory-gateway
        MemoryGateway gateway = MemoryGateway.builder()
                .dataset("users", users -> users.columnsOf(User.class)
                        .column("email", String.class)
                        .defaultValue("active", true)
                        .required("name")
                        .unique("email"))
                .build();

        try (Container rom =
                Rom.container(config -> config.gateway("default", gateway).register(Users.class))) {
            Commands<User> users = rom.relation(Users.class).mapTo(User.class).commands();

            assertThat(users.create(Map.of("name", "Jane", "email", "jane@example.com")))
                    .isEqualTo(new User(1, "Jane", true));
            assertThatThrownBy(() -> users.create(Map.of("name", "Joe", "email", "jane@example.com")))
                    .isInstanceOf(UniqueViolationException.class);
        }
        // end example
    }

    @Test
    void aRequiredColumnIsNamedAndTheWholeWriteUndone() {
        Users users = users(dataset -> dataset.column("name", String.class).required("name"));
        assertThatThrownBy(() -> users.insertAll(List.of(Map.of("name", "Jane"), Map.of())))
                .isInstanceOfSatisfying(NotNullViolationException.class, e -> assertThat(e.attributes())
                        .containsExactly("name"));
        assertThat(users.count()).isZero();
    }

    @Test
    void aDefaultIsMadeForEachRowAndNullIsNotReplacedByIt() {
        AtomicInteger next = new AtomicInteger();
        Users users = users(dataset -> dataset.column("n", Long.class).defaultFrom("n", next::incrementAndGet));
        users.insertAll(List.of(Map.of(), Collections.singletonMap("n", null), Map.of()));
        assertThat(users.pluck(users.attr("n"))).containsExactly(1L, null, 2L);
    }

    @Test
    void aConstraintOnAColumnWithoutATypeDoesNotStart() {
        assertThatThrownBy(() ->
                        users(dataset -> dataset.column("email", String.class).unique("emial")))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("'emial'", "Did you mean 'email'");
    }

    @Test
    void aPrimaryKeyMayBeNamed() {
        Users users = users(dataset -> dataset.column("code", String.class).primaryKey("code"));
        users.insertAll(List.of(Map.of("code", "a")));
        assertThat(users.byPk("a").exists()).isTrue();
        assertThatThrownBy(() -> users.insertAll(List.of(Map.of("code", "a"))))
                .isInstanceOf(UniqueViolationException.class);
    }

    @Test
    void generatedKeysPassGivenOnesAndStartAgainWhenCleared() {
        Users users = users(dataset -> {});
        users.insertAll(List.of(Map.of("id", 7), Map.of()));
        assertThat(users.pluck(users.id)).containsExactly(7L, 8L);
        ((MemoryGateway) users.gateway()).clear();
        users.insertAll(List.of(Map.of()));
        assertThat(users.pluck(users.id)).containsExactly(1L);
    }

    @Test
    void aLaterContainerSeesTheRowsAndMayAddColumns() {
        Users users = users(dataset -> {});
        users.insertAll(List.of(Map.of()));
        Members members = Rom.container(
                        config -> config.gateway("default", users.gateway()).register(Members.class))
                .relation(Members.class);
        byte[] photo = {1};
        assertThat(members.byPk(1).one().get(members.photo)).isNull();

        members.byPk(1).update(members.photo.to(photo));
        photo[0] = 2;
        members.pluck(members.photo).get(0)[0] = 3;
        assertThat(members.pluck(members.photo).get(0)).containsExactly(1);
    }

    @Test
    void aPatternOfManyWildcardsEnds() {
        MemoryRelation rows = MemoryRelation.of(List.of(Map.of("t", "a".repeat(2000)), Map.of("t", "x\uD83D\uDE00%")));
        assertThat(rows.where(rows.attr("t").like("%a".repeat(200) + "b")).count())
                .isZero();
        assertThat(rows.where(rows.attr("t").like("x_\\%")).count()).isEqualTo(1);
    }

    private static Users users(Consumer<MemoryDataset> describe) {
        MemoryGateway gateway =
                MemoryGateway.builder().dataset("users", describe).build();
        return Rom.container(config -> config.gateway("default", gateway).register(Users.class))
                .relation(Users.class);
    }
}
