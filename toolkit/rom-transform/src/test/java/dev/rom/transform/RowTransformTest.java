package dev.rom.transform;

import static dev.rom.transform.Fixtures.map;
import static dev.rom.transform.Transform.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class RowTransformTest {

    @Test
    void renamesInPlaceKeepingNullsAndSkippingAbsentKeys() {
        assertThat(row().rename("a", "z").rename("gone", "x").apply(map("a", null, "b", 2)))
                .containsExactlyEntriesOf(map("z", null, "b", 2));
        assertThat(row().rename(Map.of("a", "b", "b", "a")).apply(map("a", 1, "b", 2)))
                .containsExactlyEntriesOf(map("b", 1, "a", 2));
    }

    @Test
    void takesAMapOfAnyValueType() {
        Map<String, String> text = Map.of("user_id", "7");

        assertThat(row().stripPrefix("user_").mapValues(Coercions.toLong()).apply(text))
                .isEqualTo(map("id", 7L));
    }

    @Test
    void neverOverwritesAValueUnnoticed() {
        for (RowTransform clash :
                List.of(row().rename("a", "b"), row().copy("a", "b"), row().unwrap("in"), row().mapKeys(key -> "b"))) {
            assertThatThrownBy(() -> clash.apply(map("a", 1, "b", null, "in", map("b", 3))))
                    .hasMessageContaining("key 'b': two values would share this key");
        }
    }

    @Test
    void changesTheCaseOfKeys() {
        assertThat(row().snakeCaseKeys().apply(map("userID", 1, "HTTPCode", 2, "first-name", 3, "ARTIST_ID", 4)))
                .containsOnlyKeys("user_id", "http_code", "first_name", "artist_id");
        assertThat(row().camelCaseKeys().apply(map("ARTIST_ID", 1, "_id", map("a_b", 2))))
                .isEqualTo(map("artistId", 1, "_id", map("a_b", 2)));
        assertThat(row().deepCamelCaseKeys().apply(map("a_b", List.of(map("c_d", 1)))))
                .isEqualTo(map("aB", List.of(map("cD", 1))));
        assertThat(row().deepSnakeCaseKeys().apply(map("aB", map("cD", 1)))).isEqualTo(map("a_b", map("c_d", 1)));
    }

    @Test
    void stringifiesKeys() {
        assertThat(Transforms.stringifyKeys().apply(Map.of(1, Map.of(2, 3)))).isEqualTo(map("1", Map.of(2, 3)));
        assertThat(Transforms.deepStringifyKeys().apply(Map.of(1, List.of(Map.of(2, 3)))))
                .isEqualTo(map("1", List.of(map("2", 3))));
    }

    @Test
    void copiesAcceptsRejectsAndAddsKeys() {
        assertThat(row().copy("a", "c", "d")
                        .reject("a")
                        .accept("d", "b")
                        .addKeys("b", "e")
                        .apply(map("a", 1, "b", 2)))
                .containsExactlyEntriesOf(map("b", 2, "d", 1, "e", null));
    }

    @Test
    void aTypedValueFunctionSeesNeitherNullNorAnotherType() {
        RowTransform strip = row().mapValue("a", String.class, String::strip);

        assertThat(strip.apply(map("a", " x "))).isEqualTo(map("a", "x"));
        assertThat(strip.apply(map("a", null))).isEqualTo(map("a", null));
        assertThat(strip.apply(map())).isEmpty();
        assertThatThrownBy(() -> strip.apply(map("a", 1)))
                .hasMessageContaining("key 'a': expected String, but got a value of type Integer");
    }

    @Test
    void nestExtendsAMapAndMakesAnEmptyOne() {
        assertThat(row().nest("in", "a").apply(map("in", map("b", 2), "a", 1)))
                .isEqualTo(map("in", map("b", 2, "a", 1)));
        assertThat(row().nest("in", "a").apply(map())).isEqualTo(map("in", map()));
        assertThat(row().nest("a", "a").apply(map("a", 1))).isEqualTo(map("a", map("a", 1)));
    }

    @Test
    void unwrapLiftsAllOrSomeKeys() {
        Map<String, Object> user = map("address", map("city", "Oslo", "zip", null), "id", 1);

        assertThat(row().unwrapPrefixed("address").apply(user))
                .containsExactlyEntriesOf(map("address_city", "Oslo", "address_zip", null, "id", 1));
        assertThat(row().unwrap("address", "city").apply(user))
                .isEqualTo(map("city", "Oslo", "address", map("zip", null), "id", 1));
        assertThat(row().unwrap("address").apply(map("address", null))).isEqualTo(map("address", null));
    }

    @Test
    void foldsAndSplitsChildren() {
        Map<String, Object> user = map("id", 1, "tags", List.of(map("tag", "a"), map("tag", "b")));

        assertThat(row().fold("tags", "tag").apply(user)).isEqualTo(map("id", 1, "tags", List.of("a", "b")));
        assertThat(row().split("tags").apply(user))
                .isEqualTo(List.of(map("id", 1, "tag", "a"), map("id", 1, "tag", "b")));
        assertThat(row().split("tags").apply(map("id", 1, "tags", List.of()))).isEqualTo(List.of(map("id", 1)));
    }

    @Test
    void deepMergeLetsTheArgumentWin() {
        assertThat(row().deepMerge(map("a", map("y", 3), "b", null)).apply(map("a", map("x", 1, "y", 2), "b", 1)))
                .isEqualTo(map("a", map("x", 1, "y", 3), "b", null));
    }

    @Test
    void evaluatesSuppliersEverywhereOrUnderSomeKeys() {
        Supplier<Integer> one = () -> 1;
        Map<String, Object> lazy = map("a", one, "b", List.of(map("c", one)));

        assertThat(row().evaluate().apply(lazy)).isEqualTo(map("a", 1, "b", List.of(map("c", 1))));
        assertThat(row().evaluate("c").apply(lazy)).isEqualTo(map("a", one, "b", List.of(map("c", 1))));
    }
}
