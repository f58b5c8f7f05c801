package dev.rom.tck.internal.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Condition;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.gateway.TransactionOptions;
import dev.rom.core.spi.Capability;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One generated write, after which its result and the whole table are compared with the model. */
final class WriteCase<R extends Relation<R>> {
    private final R relation;
    private final Model table;
    private final Dice dice;
    private final Consumer<String> note;

    WriteCase(R relation, Model table, Dice dice, Consumer<String> note) {
        this.relation = relation;
        this.table = table;
        this.dice = dice;
        this.note = note;
    }

    /** A refused write must leave the table as it was, so the table is compared in any case. */
    void run() {
        UnsupportedCapabilityException refused = null;
        try {
            if (dice.oneIn(8) && relation.supports(Capability.TRANSACTIONS)) {
                rolledBack();
            } else {
                write();
            }
        } catch (UnsupportedCapabilityException refusal) {
            refused = refusal;
        }
        assertThat(relation.toList()).as("the table afterwards").containsExactlyInAnyOrderElementsOf(table.rows);
        if (refused != null) {
            throw refused;
        }
    }

    private void rolledBack() {
        List<Struct> before = List.copyOf(table.rows);
        relation.gateway().transaction(TransactionOptions.defaults(), transaction -> {
            write();
            write();
            assertThat(relation.toList())
                    .as("the table in the transaction")
                    .containsExactlyInAnyOrderElementsOf(table.rows);
            transaction.setRollbackOnly();
            return true;
        });
        table.rows.clear();
        table.rows.addAll(before);
    }

    private void write() {
        switch (dice.below(table.rows.size() < 6 ? 4 : 8)) {
            case 0, 1 -> create();
            case 2, 3 -> upsert();
            case 4 -> delete();
            default -> update();
        }
    }

    private void create() {
        List<Map<String, @Nullable Object>> inputs = inputs(relation.supports(Capability.ATOMIC_BULK) ? 3 : 1);
        note.accept("create " + inputs);
        List<Struct> stored = inputs.stream().map(table::stored).toList();
        if (stored.stream().anyMatch(row -> table.indexOf(row) >= 0)) {
            // Under a savepoint, since on some databases a failure ends the enclosing transaction.
            assertThatThrownBy(() -> relation.commands()
                            .atomically(() -> relation.commands().createAll(inputs)))
                    .isInstanceOf(UniqueViolationException.class);
            return;
        }
        assertThat(relation.commands().createAll(inputs)).isEqualTo(stored);
        table.rows.addAll(stored);
    }

    private void upsert() {
        List<Map<String, @Nullable Object>> inputs = inputs(4);
        boolean updates = !dice.oneIn(3);
        Filter condition = dice.oneIn(2)
                ? Filter.any(relation, table, dice, 1)
                : new Filter("always", Condition.absent(), row -> true);
        note.accept("upsert " + inputs + (updates ? " where " + condition.text() : " or nothing"));
        Upsert upsert = updates
                ? Upsert.onPrimaryKey().where(condition.condition())
                : Upsert.onPrimaryKey().doNothing();
        List<Struct> actual = relation.commands().upsertAll(inputs, upsert);
        List<Struct> written = new ArrayList<>();
        for (Map<String, @Nullable Object> input : inputs) {
            int index = table.indexOf(table.stored(input));
            if (index < 0) {
                table.rows.add(table.stored(input));
                written.add(table.stored(input));
            } else if (updates && condition.keeps(table.rows.get(index))) {
                table.rows.set(index, changed(table.rows.get(index), input));
                written.add(table.rows.get(index));
            }
        }
        assertThat(actual).isEqualTo(written);
    }

    private void update() {
        View<R> view = View.any(relation, table, dice);
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        dice.some(table.others, 3).forEach(col -> values.put(col.name(), col.valueOrNull(dice)));
        Map<String, @Nullable Object> input = new LinkedHashMap<>(values);
        boolean increments = dice.oneIn(3);
        if (increments) {
            input.put("amount", relation.attr("amount", Integer.class).plus(1));
        }
        note.accept("update " + view.text() + " to " + input);
        List<Struct> matched = view.model().apply(table.rows);
        R target = view.rom().apply(relation).everyRow();
        if (matched.size() > 1 && dice.oneIn(5)) {
            refusesSeveral(() -> target.commands().update(input));
            return;
        }
        List<Struct> updated = new ArrayList<>();
        for (Struct row : matched) {
            Integer amount = row.get("amount", Integer.class);
            updated.add(
                    increments
                            ? changed(row, values).with("amount", amount == null ? null : amount + 1)
                            : changed(row, values));
        }
        if (dice.oneIn(2)) {
            assertThat(target.update(input)).isEqualTo(updated.size());
        } else {
            assertThat(target.commands().updateAll(input)).containsExactlyInAnyOrderElementsOf(updated);
        }
        updated.forEach(row -> table.rows.set(table.indexOf(row), row));
    }

    private void delete() {
        View<R> view = View.any(relation, table, dice);
        note.accept("delete " + view.text());
        List<Struct> matched = view.model().apply(table.rows);
        R target = view.rom().apply(relation).everyRow();
        if (matched.size() > 5) {
            refusesSeveral(() -> target.commands().delete());
            return;
        }
        assertThat(target.commands().deleteAll()).containsExactlyInAnyOrderElementsOf(matched);
        table.rows.removeAll(matched);
    }

    private static void refusesSeveral(Runnable write) {
        try {
            write.run();
        } catch (TooManyRowsException expected) {
            return;
        }
        throw new AssertionError("A write of one row went through though several match.");
    }

    /** Returns inputs with distinct keys. */
    private List<Map<String, @Nullable Object>> inputs(int most) {
        Map<Object, Map<String, @Nullable Object>> inputs = new LinkedHashMap<>();
        for (int i = 1 + dice.below(most); i > 0; i--) {
            Map<String, @Nullable Object> input = table.input(dice);
            inputs.put(Model.values(table.stored(input), table.key), input);
        }
        return List.copyOf(inputs.values());
    }

    private static Struct changed(Struct row, Map<String, @Nullable Object> values) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(row.toMap());
        all.putAll(values);
        return Struct.of(all);
    }
}
