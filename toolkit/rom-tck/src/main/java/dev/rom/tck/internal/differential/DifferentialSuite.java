package dev.rom.tck.internal.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.spi.Capability;
import dev.rom.tck.harness.Adapter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs generated cases, 200 on each schema. The system property {@code rom.test.cases} says how many in all, and
 * {@code rom.test.seed} gives the first schema's seed; a failure names its own.
 */
@Tag("differential")
public abstract class DifferentialSuite {
    private static final int CASES_A_SCHEMA = 200;

    /** An adapter with all of these has no reason to refuse any case. */
    private static final List<Capability> COMPLETE = List.of(
            Capability.JOIN,
            Capability.SUBQUERY,
            Capability.AGGREGATE,
            Capability.GROUP,
            Capability.DISTINCT,
            Capability.UPSERT,
            Capability.UPDATE_EXPRESSION,
            Capability.UNINDEXED_QUERY);

    private final Adapter adapter;

    protected DifferentialSuite(Adapter adapter) {
        this.adapter = adapter;
    }

    @TestFactory
    Stream<DynamicTest> theAdapterAgreesWithAPlainJavaModel() {
        long first = Long.getLong("rom.test.seed", 1);
        int schemas = Math.max(1, Integer.getInteger("rom.test.cases", 600) / CASES_A_SCHEMA);
        return IntStream.range(0, schemas)
                .mapToObj(i -> DynamicTest.dynamicTest("seed " + (first + i), () -> run(first + i)));
    }

    private void run(long seed) {
        Dice dice = new Dice(seed);
        try (World world = new World(adapter, dice)) {
            boolean complete = COMPLETE.stream().allMatch(world::supports);
            int refused = 0;
            for (int i = 0; i < CASES_A_SCHEMA; i++) {
                List<String> notes = new ArrayList<>();
                try {
                    oneCase(world, dice, notes::add);
                } catch (RuntimeException | AssertionError failure) {
                    if (complete || !(failure instanceof UnsupportedCapabilityException)) {
                        throw new AssertionError(
                                "Seed " + seed + ", case " + i + ": " + notes + "\non " + world + "\n" + failure,
                                failure);
                    }
                    refused++;
                }
            }
            assertThat(refused).as("cases refused, of %d", CASES_A_SCHEMA).isLessThan(CASES_A_SCHEMA * 3 / 4);
        }
    }

    private static void oneCase(World world, Dice dice, Consumer<String> note) {
        switch (dice.below(10)) {
            case 0 -> new WriteCase<>(world.parents, world.parentModel, dice, note).run();
            case 1 -> new WriteCase<>(world.children, world.childModel, dice, note).run();
            case 2, 3 -> new ReadCase<>(world.parents, world.parentModel, dice, note).run();
            case 4, 5, 6 -> new ReadCase<>(world.children, world.childModel, dice, note).run();
            default -> new AssociationCase(world, dice, note).run();
        }
    }
}
