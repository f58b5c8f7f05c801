package dev.rom.test.statement;

import java.util.Map;
import org.assertj.core.api.AbstractAssert;

/** Assertions on {@link Statements}. A failure lists the statements. */
public final class StatementsAssert extends AbstractAssert<StatementsAssert, Statements> {
    StatementsAssert(Statements actual) {
        super(actual, StatementsAssert.class);
    }

    /** Verifies that there are exactly so many statements. */
    public StatementsAssert hasSize(int expected) {
        return check(size() == expected, "Expected " + statements(expected) + ", but " + size() + " ran:", actual);
    }

    /** Verifies that there are no more than so many statements. */
    public StatementsAssert hasSizeAtMost(int most) {
        return check(size() <= most, "Expected at most " + statements(most) + ", but " + size() + " ran:", actual);
    }

    /** Verifies that there is no statement. */
    public StatementsAssert isEmpty() {
        return hasSize(0);
    }

    /** Verifies that no statement writes. */
    public StatementsAssert hasNoWrites() {
        return check(actual.writes().toList().isEmpty(), "Expected no writes, but these ran:", actual.writes());
    }

    /** Verifies that no statement ran twice, whatever its values: the mark of a query inside a loop. */
    public StatementsAssert hasNoRepeats() {
        return repeatsNoneMoreThan(1);
    }

    /** Verifies that no statement ran more than so many times, whatever its values. */
    public StatementsAssert repeatsNoneMoreThan(int times) {
        Map<String, Long> counts = actual.counts();
        Statements repeated = actual.where(event -> counts.getOrDefault(Statements.describe(event), 0L) > times);
        return check(
                repeated.toList().isEmpty(),
                "Expected no statement to run more than " + (times == 1 ? "once" : times + " times")
                        + ". Load associations with a record or combine(...), and write many rows in one call:",
                repeated);
    }

    private int size() {
        return actual.toList().size();
    }

    private StatementsAssert check(boolean holds, String message, Statements shown) {
        if (!holds) {
            failWithMessage("%s%n%s", message, shown);
        }
        return this;
    }

    private static String statements(int count) {
        return count + (count == 1 ? " statement" : " statements");
    }
}
