package dev.rom.transform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class LawsProperties {

    private static final String SEED = "5";

    @Provide
    Arbitrary<Map<String, Object>> row() {
        Arbitrary<Object> values = Arbitraries.<Object>of(0, 1, "x", true).injectNull(0.2);
        return Arbitraries.maps(Arbitraries.of("a", "b", "c", "d"), values)
                .ofMaxSize(4)
                .map(Collections::unmodifiableMap);
    }

    @Provide
    Arbitrary<List<Map<String, Object>>> table() {
        Arbitrary<Integer> small = Arbitraries.integers().between(0, 2);
        return Combinators.combine(small.injectNull(0.2), small, small.injectNull(0.2))
                .as((a, b, c) -> Fixtures.map("a", a, "b", b, "c", c))
                .list()
                .ofMaxSize(12);
    }

    @Provide
    Arbitrary<RowTransform> step() {
        RowTransform row = Transform.row();
        return Arbitraries.of(
                row,
                row.rename("a", "b"),
                row.rename(Map.of("a", "c", "c", "a")),
                row.reject("b"),
                row.accept("a", "n"),
                row.nest("n", "a", "d"),
                row.unwrap("n"),
                row.copy("c", "e"),
                row.addKeys("a"),
                row.mapValues(String::valueOf));
    }

    @Property(seed = SEED, tries = 500)
    void compositionIsAssociativeAndMeansOneAfterTheOther(
            @ForAll("step") RowTransform f,
            @ForAll("step") RowTransform g,
            @ForAll("step") RowTransform h,
            @ForAll("row") Map<String, Object> row) {
        String stepwise = outcome(() -> h.apply(g.apply(f.apply(row))));

        assertThat(outcome(() -> f.then(g).then(h).apply(row))).isEqualTo(stepwise);
        assertThat(outcome(() -> f.then(g.then(h)).apply(row))).isEqualTo(stepwise);
    }

    @Property(seed = SEED, tries = 200)
    void identityChangesNothing(@ForAll("step") RowTransform f, @ForAll("row") Map<String, Object> row) {
        String alone = outcome(() -> f.apply(row));

        assertThat(outcome(() -> f.then(Transform.identity()).apply(row))).isEqualTo(alone);
        assertThat(outcome(() -> Transform.row().then(f).apply(row))).isEqualTo(alone);
    }

    @Property(seed = SEED, tries = 200)
    void nestAndUnwrapUndoEachOther(@ForAll("row") Map<String, Object> row) {
        Map<String, Object> nested = Transform.row().nest("n", "a", "b").apply(row);

        assertThat(Transform.row().unwrap("n").apply(nested)).isEqualTo(row);
        assertThat(Transform.row().unwrap("n").nest("n", "a", "b").apply(nested))
                .isEqualTo(nested);
    }

    @Property(seed = SEED, tries = 200)
    void groupAndUngroupUndoEachOther(@ForAll("table") List<Map<String, Object>> rows) {
        List<Map<String, Object>> grouped =
                Transform.rows().group("n", "b", "c").apply(rows);

        assertThat(Transform.rows().ungroup("n").apply(grouped)).containsExactlyInAnyOrderElementsOf(rows);
        assertThat(Transform.rows().ungroup("n").group("n", "b", "c").apply(grouped))
                .isEqualTo(grouped);
    }

    @Property(seed = SEED, tries = 200)
    void aMappingGroupsAsTheFunctionDoes(@ForAll("table") List<Map<String, Object>> rows) {
        assertThat(Mapping.rows().group("n", n -> n.attributes("c")).build().apply(rows))
                .isEqualTo(Transform.rows().group("n", "c").apply(rows));
    }

    @Property(seed = SEED, tries = 200)
    void combineAgreesWithNestedLoops(
            @ForAll("table") List<Map<String, Object>> parents, @ForAll("table") List<Map<String, Object>> children) {
        List<List<Map<String, Object>>> expected = parents.stream()
                .map(parent -> children.stream()
                        .filter(child -> parent.get("a") != null
                                && parent.get("a").equals(child.get("c"))
                                && parent.get("b").equals(child.get("b")))
                        .toList())
                .toList();

        assertThat(Transform.rows()
                        .combine(Children.many("n", children).on("a", "c").on("b", "b"))
                        .extractKey("n")
                        .apply(parents))
                .isEqualTo(expected);
    }

    @Property(seed = SEED, tries = 200)
    void numbersSurviveText(@ForAll long whole, @ForAll double real) {
        assertThat(Coercions.toText().then(Coercions.toLong()).apply(whole)).isEqualTo(whole);
        assertThat(Coercions.toText().then(Coercions.toDouble()).apply(real)).isEqualTo(real);
    }

    /** As text, so that key order counts. */
    private static String outcome(Supplier<Map<String, Object>> run) {
        try {
            return run.get().toString();
        } catch (TransformException e) {
            return e.getMessage();
        }
    }
}
