package dev.rom.tck.internal.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.Expression;
import dev.rom.core.Expressions;
import dev.rom.core.KeysetPage;
import dev.rom.core.Page;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One generated read of one table, compared with the model. */
final class ReadCase<R extends Relation<R>> {
    private final Model table;
    private final Dice dice;
    private final R view;
    private final List<Struct> expected;
    private final boolean cut;

    ReadCase(R relation, Model table, Dice dice, Consumer<String> note) {
        View<R> generated = View.any(relation, table, dice);
        note.accept(generated.text());
        this.table = table;
        this.dice = dice;
        this.view = generated.rom().apply(relation);
        this.expected = generated.model().apply(table.rows);
        this.cut = generated.cut();
    }

    void run() {
        switch (dice.below(10)) {
            case 0 -> {
                assertThat(view.count()).as("count").isEqualTo(expected.size());
                assertThat(view.exists()).as("exists").isEqualTo(!expected.isEmpty());
            }
            case 1 -> {
                assertThat(view.first()).as("first").isEqualTo(expected.stream().findFirst());
                assertThat(view.last()).as("last").isEqualTo(expected.stream().reduce((earlier, later) -> later));
            }
            case 2 -> page();
            case 3 -> byKey();
            case 4 -> aggregates();
            case 5 -> groups();
            case 6 ->
                assertThat(view.<List<Struct>>stream(Stream::toList))
                        .as("stream")
                        .isEqualTo(expected);
            default -> {
                List<Col> cols = dice.some(table.all, table.all.size());
                assertThat(view.select(Model.names(cols)).toList())
                        .as("list")
                        .isEqualTo(expected.stream()
                                .map(row -> Model.project(row, cols))
                                .toList());
            }
        }
    }

    private void page() {
        int number = 1 + dice.below(3);
        int size = 1 + dice.below(5);
        List<Struct> items =
                expected.stream().skip((number - 1L) * size).limit(size).toList();
        assertThat(view.page(number, size)).isEqualTo(new Page<>(items, number, size, expected.size()));
    }

    private void byKey() {
        int size = 2 + dice.below(6);
        List<Struct> seen = new ArrayList<>();
        if (cut) {
            view.eachBatch(size, seen::addAll);
        } else {
            String cursor = null;
            do {
                KeysetPage<Struct> page = view.pageAfter(cursor, size);
                seen.addAll(page.items());
                cursor = page.next().orElse(null);
            } while (cursor != null && seen.size() <= expected.size());
        }
        assertThat(seen).as("by key, %d at a time", size).isEqualTo(expected);
    }

    private void aggregates() {
        assertThat(view.sum(view.attr("amount", Integer.class)).longValueExact())
                .as("sum")
                .isEqualTo(sum(expected));
        Col col = dice.of(table.ordered());
        List<Object> values = expected.stream()
                .map(row -> row.get(col.name()))
                .filter(Objects::nonNull)
                .sorted(Col::compare)
                .toList();
        assertThat(view.min(view.attr(col.name())))
                .as("min of %s", col)
                .isEqualTo(values.stream().findFirst());
        assertThat(view.max(view.attr(col.name())))
                .as("max of %s", col)
                .isEqualTo(values.stream().max(Col::compare));
    }

    private void groups() {
        List<Col> cols = dice.some(table.others, 2);
        Map<Struct, List<Struct>> groups =
                expected.stream().collect(Collectors.groupingBy(row -> Model.project(row, cols)));
        R source = cut ? view.asSubquery() : view.unordered();
        Expression<?>[] keys = cols.stream().map(col -> view.attr(col.name())).toArray(Expression<?>[]::new);
        R grouped = dice.oneIn(2) ? source.group(keys) : source.select(keys).distinct();
        assertThat(grouped.toList()).as("groups of %s", cols).containsExactlyInAnyOrderElementsOf(groups.keySet());
        assertThat(grouped.count()).as("count of groups of %s", cols).isEqualTo(groups.size());
        assertThat(source.group(keys).selectAppend(Expressions.count()).toList())
                .as("sizes of groups of %s", cols)
                .containsExactlyInAnyOrderElementsOf(groups.entrySet().stream()
                        .map(group -> group.getKey()
                                .with("count", (long) group.getValue().size()))
                        .toList());
    }

    private static long sum(List<Struct> rows) {
        return rows.stream()
                .mapToLong(row -> Objects.requireNonNullElse(row.get("amount", Long.class), 0L))
                .sum();
    }
}
