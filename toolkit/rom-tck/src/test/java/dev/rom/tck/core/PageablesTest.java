package dev.rom.tck.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Attribute;
import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.core.Struct;
import dev.rom.core.data.Pageables;
import dev.rom.core.error.InvalidInputException;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PageablesTest {
    static final class Users extends SqlRelation<Users> {
        final Attribute<String> firstName = attribute("first_name", String.class);
    }

    record User(long id) {}

    private final Database database = TestDatabase.H2.create();
    private Container rom;
    private Users users;

    @BeforeAll
    void start() {
        database.execute(
                "create table users (id bigint primary key, first_name varchar(20), secret varchar(20))",
                "insert into users (id, first_name) values (1, 'b'), (2, null), (3, 'C'), (4, 'a'), (5, 'b')");
        rom = Rom.container(config ->
                config.gateway("default", SqlGateway.of(database.dataSource())).register(Users.class));
        users = rom.relation(Users.class);
    }

    @AfterAll
    void stop() {
        rom.close();
        database.close();
    }

    @Test
    void aPageableGivesAPageInItsSortWithTheTotal() {
        Pageable pageable = PageRequest.of(
                1, 2, Sort.by(Sort.Order.asc("firstName").ignoreCase().nullsFirst()));
        // example: pageable
        Page<User> page = Pageables.page(users.mapTo(User.class), pageable, users.firstName);
        // end example
        assertThat(page.getContent()).containsExactly(new User(1), new User(5));
        assertThat(page.getTotalElements()).isEqualTo(5);
        assertThat(page.getTotalPages()).isEqualTo(3);
    }

    @Test
    void anUnpagedRequestReadsAllRowsAndAFarPageNone() {
        assertThat(Pageables.page(
                        users.mapTo(User.class), Pageable.unpaged(Sort.by("id").descending())))
                .hasSize(5)
                .startsWith(new User(5));
        Page<Struct> far = Pageables.page(users, PageRequest.of(Integer.MAX_VALUE, 100));
        assertThat(far.getContent()).isEmpty();
        assertThat(far.getTotalElements()).isEqualTo(5);
    }

    @Test
    void aSortNameThatIsUnknownOrNotAllowedIsRefused() {
        assertThatThrownBy(() -> Pageables.page(users, PageRequest.of(0, 2, Sort.by("id; drop table users"))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("Sortable: id, first_name, secret");
        assertThatThrownBy(() -> Pageables.page(users, PageRequest.of(0, 2, Sort.by("secret")), users.firstName))
                .hasMessageContaining("Sortable: first_name.");
        assertThatThrownBy(() -> Pageables.page(users, PageRequest.of(0, 1_000_000)))
                .hasMessageContaining("maxPageSize");
    }
}
