package dev.rom.transform;

import static dev.rom.transform.Fixtures.map;
import static dev.rom.transform.Transform.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ModelsTest {

    enum Role {
        ADMIN
    }

    record Address(String city) {}

    record User(long userId, Role role, Address address, List<Address> past, Optional<String> nick) {}

    record Node(Node next) {}

    record Price(double amount) {}

    static final class Point {
        final int x;
        final int y;

        Point(int x, int y) {
            this.x = x;
            this.y = y;
        }
    }

    static final class Bean {
        private String fullName;
        private int age;

        public void setFullName(String fullName) {
            this.fullName = fullName.strip();
        }
    }

    @Test
    void buildsARecordWithNestedAndEmbeddedRecords() {
        assertThat(row().construct(User.class)
                        .apply(map(
                                "user_id",
                                1,
                                "role",
                                "ADMIN",
                                "address_city",
                                "Oslo",
                                "past",
                                List.of(map("city", "Rome")),
                                "extra",
                                1)))
                .isEqualTo(
                        new User(1, Role.ADMIN, new Address("Oslo"), List.of(new Address("Rome")), Optional.empty()));
    }

    @Test
    void anEmbeddedRecordOfNullsIsNull() {
        assertThat(row().construct(User.class)
                        .apply(map("userId", 1, "role", null, "address_city", null, "past", null, "nick", "j")))
                .isEqualTo(new User(1, null, null, null, Optional.of("j")));
    }

    @Test
    void saysWhichValueDoesNotFit() {
        assertThatThrownBy(() -> row().construct(User.class).apply(map("user_id", null)))
                .hasMessageContaining("key 'user_id': null does not fit long");
        assertThatThrownBy(() -> row().construct(Address.class).apply(map("cty", "Oslo")))
                .hasMessageContaining("Did you mean 'cty'?");
        assertThatThrownBy(() -> row().construct(User.class).apply(map("user_id", 1, "role", "BOSS")))
                .hasMessageContaining("constants are [ADMIN]");
        assertThatThrownBy(() -> row().construct(Price.class).apply(map("amount", (1L << 53) + 1)))
                .hasMessageContaining("without losing digits");
    }

    @Test
    void buildsAClassFromKeysInOrder() {
        Point point = row().construct(Point.class, "lon", "lat").apply(map("lat", 2L, "lon", 1));

        assertThat(List.of(point.x, point.y)).containsExactly(1, 2);
    }

    @Test
    void setsPropertiesBySetterOrField() {
        Map<String, Object> jane = map("full_name", " Jane ", "age", 30L);

        assertThat(List.of(
                        row().setProperties(Bean::new).apply(jane),
                        row().construct(Bean.class).apply(jane)))
                .allMatch(bean -> bean.fullName.equals("Jane") && bean.age == 30);
        assertThatThrownBy(() -> row().setProperties(Bean::new).apply(map("agee", 1)))
                .hasMessageContaining("Did you mean 'age'?");
    }

    @Test
    void refusesATypeThatCannotBeBuiltBeforeAnyRowIsSeen() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> row().construct(Runnable.class))
                .withMessageContaining("concrete class");
    }

    @Test
    void refusesACycle() {
        Map<String, Object> cycle = new HashMap<>();
        cycle.put("next", cycle);

        assertThatThrownBy(() -> row().construct(Node.class).apply(cycle)).hasMessageContaining("more than 200 levels");
    }
}
