package dev.rom.test.statement;

import dev.rom.core.Relation;
import dev.rom.core.spi.StatementEvent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.assertj.core.api.AssertProvider;

/** The statements that some work sent, in order. Pass it to AssertJ's {@code assertThat}. Immutable. */
public final class Statements implements AssertProvider<StatementsAssert> {
    private static final int MOST_PRINTED = 30;

    private final List<StatementEvent> events;

    Statements(List<StatementEvent> events) {
        this.events = events;
    }

    /** Returns the statements. */
    public List<StatementEvent> toList() {
        return events;
    }

    /** Returns those that read. */
    public Statements reads() {
        return where(event -> event.operation().equals("select"));
    }

    /** Returns those that insert, update, upsert or delete. */
    public Statements writes() {
        return where(event -> !event.operation().equals("select"));
    }

    /** Returns those that a relation sent, leaving out those that merely join it. */
    public Statements of(Relation<?> relation) {
        String name = relation.schema().relation();
        return where(event -> event.relation().equals(name));
    }

    /** Returns those that pass a test. */
    public Statements where(Predicate<? super StatementEvent> test) {
        return new Statements(events.stream().filter(test).toList());
    }

    @Override
    public StatementsAssert assertThat() {
        return new StatementsAssert(this);
    }

    /** Lists each distinct statement on a line, with how often it ran. */
    @Override
    public String toString() {
        Map<String, Long> counts = counts();
        String lines = counts.entrySet().stream()
                .limit(MOST_PRINTED)
                .map(entry -> "  " + entry.getValue() + " x " + entry.getKey())
                .collect(Collectors.joining("\n"));
        return events.isEmpty()
                ? "  no statements"
                : lines + (counts.size() > MOST_PRINTED ? "\n  and " + (counts.size() - MOST_PRINTED) + " others" : "");
    }

    Map<String, Long> counts() {
        return events.stream()
                .collect(Collectors.groupingBy(Statements::describe, LinkedHashMap::new, Collectors.counting()));
    }

    static String describe(StatementEvent event) {
        return "[" + event.gateway() + "/" + event.relation() + "] " + event.text();
    }
}
