package dev.rom.core.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.internal.mapping.Keyed;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SiblingsTest {
    @Test
    void eachParentGetsItsRowsByRankInWhateverOrderTheyCome() {
        Random random = new Random(3);
        for (int round = 0; round < 2000; round++) {
            List<Object> rows = new ArrayList<>();
            List<List<Object>> expected = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
            for (long rank = -2; rank < 3; rank++) {
                int parent = random.nextInt(3);
                rows.add(new Keyed(parent, rank, rank));
                expected.get(parent).add(rank);
            }
            Collections.shuffle(rows, random);
            Map<Object, List<Object>> parents = Map.of(0, new ArrayList<>(), 1, new ArrayList<>());

            Siblings.distribute(rows, parents, List.of(Integer.class));

            assertThat(parents).isEqualTo(Map.of(0, expected.get(0), 1, expected.get(1)));
        }
    }
}
