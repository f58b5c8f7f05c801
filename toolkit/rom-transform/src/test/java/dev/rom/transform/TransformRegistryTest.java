package dev.rom.transform;

import static dev.rom.transform.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class TransformRegistryTest {

    static final class Text {
        private Text() {}

        public static String truncate(String text, int length) {
            return text.substring(0, length);
        }

        public static Function<String, String> append(String suffix) {
            return text -> text + suffix;
        }
    }

    private final TransformRegistry standard = TransformRegistry.standard();

    @Test
    void looksUpBuiltInsWithCurriedArguments() {
        Transform<Object, Object> perRow =
                standard.get("rename", "n", "age").then(standard.get("mapValue", "age", standard.get("toInteger")));

        assertThat(standard.get("mapList", perRow)
                        .then(standard.get("group", "ages", "age"))
                        .apply(List.of(map("n", "1"))))
                .isEqualTo(List.of(map("ages", List.of(map("age", 1)))));
        assertThat(perRow).hasToString("rename(n, age) >> mapValue(age, toInteger)");
    }

    @Test
    void registersWithoutChangingTheOriginal() {
        TransformRegistry more =
                standard.register("strip", String::strip).register("repeat", int.class, String::repeat);

        assertThat(more.get("strip").then(more.get("repeat", 2)).apply(" a ")).isEqualTo("aa");
        assertThat(standard.names()).doesNotContain("strip");
    }

    @Test
    void importsAllOrSomeWithRenaming() {
        TransformRegistry text = TransformRegistry.empty().importAll(Text.class);
        TransformRegistry some =
                TransformRegistry.empty().importFrom(standard, "toText").importAs(Text.class, "truncate", "cut");

        assertThat(text.get("truncate", 2).then(text.get("append", "!")).apply("hello"))
                .isEqualTo("he!");
        assertThat(some.names()).containsExactly("cut", "toText");
        assertThat(some.get("cut", 2)).hasToString("cut(2)");
        assertThat(some.importAll(text).names()).containsExactly("append", "cut", "toText", "truncate");
    }

    @Test
    void refusesUnknownNamesWrongArgumentsAndClashes() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> standard.get("renmae"))
                .withMessageContaining("Did you mean 'rename'?");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> standard.get("rename", 1))
                .withMessageContaining("(String, String)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> standard.importAll(standard))
                .withMessageContaining("already");
    }

    @Test
    void anInputOfTheWrongTypeNamesTheStep() {
        assertThatThrownBy(() -> standard.get("reject", "a").apply("text"))
                .hasMessage("Step reject([a]) failed: expected a map, but got a value of type String");
        assertThatThrownBy(
                        () -> standard.importAll(Text.class).get("truncate", 1).apply(5))
                .hasMessage("Step truncate(1) failed: expected String, but got a value of type Integer");
    }
}
