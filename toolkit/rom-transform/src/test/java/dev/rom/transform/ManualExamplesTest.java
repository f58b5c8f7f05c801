package dev.rom.transform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ManualExamplesTest {

    @Test
    void aPipelineReshapesAndGroupsRows() {
        // example: transform-pipeline
        RowsTransform users = Transform.rows()
                .each(row -> row.rename("user_name", "name")
                        .mapValue("age", Coercions.toInteger())
                        .nest("address", "city"))
                .group("tasks", "title");

        List<Map<String, Object>> result = users.apply(List.of(
                Map.of("user_name", "Jane", "age", "30", "city", "Oslo", "title", "Write"),
                Map.of("user_name", "Jane", "age", "30", "city", "Oslo", "title", "Test")));

        assertThat(result)
                .containsExactly(Map.of(
                        "name",
                        "Jane",
                        "age",
                        30,
                        "address",
                        Map.of("city", "Oslo"),
                        "tasks",
                        List.of(Map.of("title", "Write"), Map.of("title", "Test"))));
        // end example
    }

    @Test
    void transformsComposeAndPrint() {
        // example: transform-compose
        Transform<Integer, Integer> addOne = Transform.of("add", Integer::sum, 1);
        Transform<Integer, String> next = addOne.then(Coercions.toText());

        assertThat(next.apply(41)).isEqualTo("42");
        assertThat(next).hasToString("add(1) >> toText");
        // end example
    }

    @Test
    void combineAttachesChildren() {
        // example: transform-combine
        List<Map<String, Object>> tasks = List.of(Map.of("user_id", 1L, "title", "Write"));

        RowsTransform withTitles = Transform.rows()
                .combine(Children.many("tasks", tasks).on("id", "user_id"))
                .each(user -> user.fold("tasks", "title"));

        assertThat(withTitles.apply(List.of(Map.of("id", 1), Map.of("id", 2))))
                .containsExactly(Map.of("id", 1, "tasks", List.of("Write")), Map.of("id", 2, "tasks", List.of()));
        // end example
    }

    @Test
    void aMappingBuildsNestedRecords() {
        // example: transform-mapping
        record Address(String city) {}
        record Task(long id, List<String> tags) {}
        record User(String name, Address address, List<Task> tasks) {}

        var users = Mapping.rows()
                .rename("user_name", "name")
                .wrap("address", address -> address.attributes("city"))
                .group("tasks", task -> task.stripPrefix("task_").fold("tags", "tag"))
                .model(User.class)
                .build();

        List<User> result = users.apply(List.of(
                Map.of("user_name", "Jane", "city", "Oslo", "task_id", 7, "tag", "red"),
                Map.of("user_name", "Jane", "city", "Oslo", "task_id", 7, "tag", "blue")));

        assertThat(result)
                .containsExactly(new User("Jane", new Address("Oslo"), List.of(new Task(7, List.of("red", "blue")))));
        // end example
    }

    @Test
    void aRegistryGivesFunctionsByName() {
        // example: transform-registry
        TransformRegistry registry = TransformRegistry.standard()
                .register("repeat", int.class, String::repeat)
                .importAs(Integer.class, "toHexString", "hex");

        assertThat(registry.get("toInteger")
                        .then(registry.get("hex"))
                        .then(registry.get("repeat", 2))
                        .apply("255"))
                .isEqualTo("ffff");
        // end example
    }
}
