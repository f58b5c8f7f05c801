package dev.rom.transform;

import static dev.rom.transform.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class MappingTest {

    record Address(String city) {}

    record Task(int id, List<String> tags) {}

    record User(int id, String name, Address address, List<Task> tasks) {}

    private static Map<String, Object> joined(String id, String city, Object task, String tag) {
        return map("id", id, "user_name", "n" + id, "secret", tag, "city", city, "task_id", task, "tag", tag);
    }

    private final Function<Iterable<? extends Map<String, ?>>, List<User>> users = Mapping.rows()
            .rename("user_name", "name")
            .exclude("secret")
            .coerce("id", Coercions.toInteger())
            .wrap("address", address -> address.attributes("city").model(Address.class))
            .group("tasks", task -> task.stripPrefix("task_")
                    .coerce("id", Coercions.toInteger())
                    .fold("tags", "tag"))
            .model(User.class)
            .build();

    @Test
    void turnsAJoinIntoNestedModels() {
        assertThat(users.apply(List.of(
                        joined("1", "Oslo", 7, "a"),
                        joined("2", null, null, null),
                        joined("1", "Oslo", 7, "b"),
                        joined("1", "Oslo", 8, null))))
                .containsExactly(
                        new User(
                                1,
                                "n1",
                                new Address("Oslo"),
                                List.of(new Task(7, List.of("a", "b")), new Task(8, List.of()))),
                        new User(2, "n2", null, List.of()));
    }

    @Test
    void aFailureInAChildNamesItsInputRow() {
        assertThatThrownBy(() -> users.apply(List.of(joined("1", "Oslo", 7, "a"), joined("1", "Oslo", "x", "b"))))
                .hasMessage("Step toInteger failed at row 1, key 'tasks', key 'id': cannot read 'x' as an integer");
    }

    @Test
    void listsSideBySideAreNotMultiplied() {
        List<Map<String, Object>> product = List.of(
                map("id", 1, "a", 1, "b", 1),
                map("id", 1, "a", 1, "b", 2),
                map("id", 1, "a", 2, "b", 1),
                map("id", 1, "a", 2, "b", 2));

        assertThat(Mapping.rows()
                        .fold("as", "a")
                        .wrap("in", in -> in.fold("bs", "b"))
                        .build()
                        .apply(product))
                .isEqualTo(List.of(map("id", 1, "as", List.of(1, 2), "in", map("bs", List.of(1, 2)))));
    }

    @Test
    void equalRowsStayApartUnlessSomethingIsGrouped() {
        List<Map<String, Object>> twice = List.of(map("id", 1, "a", 1), map("id", 1, "a", 1));

        assertThat(Mapping.rows().build().apply(twice)).isEqualTo(twice);
        assertThat(Mapping.rows().fold("as", "a").build().apply(twice))
                .isEqualTo(List.of(map("id", 1, "as", List.of(1, 1))));
    }

    @Test
    void aKeyDeclaredByParentAndChildGoesToBothAndTellsParentsApart() {
        assertThat(Mapping.rows()
                        .attributes("id")
                        .group("kids", kid -> kid.rename("id", "parent"))
                        .build()
                        .apply(List.of(map("id", 1), map("id", 2))))
                .isEqualTo(List.of(
                        map("id", 1, "kids", List.of(map("parent", 1))),
                        map("id", 2, "kids", List.of(map("parent", 2)))));
    }

    @Test
    void mapsEmbeddedRowsAndLists() {
        var mapper = Mapping.rows()
                .embedded("home", home -> home.rename("town", "city").model(Address.class))
                .build();

        assertThat(mapper.apply(List.of(
                        map("home", map("town", "A")), map("home", List.of(map("town", "B"))), map("home", null))))
                .isEqualTo(List.of(
                        map("home", new Address("A")), map("home", List.of(new Address("B"))), map("home", null)));
    }

    @Test
    void unwrapsAndGivesNullsForANullRow() {
        var mapper = Mapping.rows()
                .unwrap("profile", profile -> profile.rename("text", "bio").only())
                .build();

        assertThat(mapper.apply(List.of(map("profile", map("id", 9, "text", "hi")), map("profile", null))))
                .isEqualTo(List.of(map("bio", "hi"), map("bio", null)));
    }

    @Test
    void oneMappingIsTheBaseOfAnother() {
        var base = Mapping.rows().stripPrefix("u_").attributes("id");
        List<Map<String, Object>> input = List.of(map("u_id", 1, "u_first", "A", "last", "B"));

        assertThat(base.compute("name", row -> row.get("first") + " " + row.get("last"))
                        .only()
                        .build()
                        .apply(input))
                .isEqualTo(List.of(map("id", 1, "name", "A B")));
        assertThat(base.build().apply(input).get(0)).containsExactlyEntriesOf(map("id", 1, "first", "A", "last", "B"));
    }

    @Test
    void aMistypedKeyOrPrefixIsAnError() {
        List<Map<String, Object>> input = List.of(map("name", "A", "task_id", 1));

        assertThatThrownBy(() -> Mapping.rows().rename("nmae", "n").build().apply(input))
                .hasMessageContaining("Did you mean 'name'?");
        assertThatThrownBy(() -> Mapping.rows()
                        .group("tasks", task -> task.stripPrefix("tsk_"))
                        .build()
                        .apply(input))
                .hasMessageContaining("none of its keys (tsk_*)");
    }

    @Test
    void contradictionsAreRefusedBeforeAnyRowIsSeen() {
        assertThatIllegalArgumentException()
                .isThrownBy(Mapping.rows().rename("a", "c").rename("b", "c")::build)
                .withMessageContaining("two values");
        assertThatIllegalArgumentException()
                .isThrownBy(Mapping.rows().attributes("a").exclude("a")::build)
                .withMessageContaining("excludes");
        assertThatIllegalArgumentException()
                .isThrownBy(Mapping.rows().wrap("a", a -> a)::build)
                .withMessageContaining("takes no keys");
    }

    @Test
    void endlessNestingIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> endless(Mapping.rows()))
                .withMessageContaining("nested");
    }

    private static Mapping<?> endless(Mapping<?> mapping) {
        return mapping.embedded("children", MappingTest::endless);
    }
}
