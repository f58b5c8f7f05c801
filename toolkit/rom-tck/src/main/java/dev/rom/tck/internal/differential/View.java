package dev.rom.tck.internal.differential;

import dev.rom.core.Condition;
import dev.rom.core.Order;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A generated view, for ROM and for the model. Its order always ends with the key, so its result is one list.
 *
 * @param cut whether it has a limit or an offset
 */
record View<R extends Relation<R>>(String text, UnaryOperator<R> rom, UnaryOperator<List<Struct>> model, boolean cut) {
    static <R extends Relation<R>> View<R> any(R relation, Model table, Dice dice) {
        Filter filter = dice.oneIn(5)
                ? new Filter("all", Condition.absent(), row -> true)
                : Filter.any(relation, table, dice, 3);
        List<Order> keys = new ArrayList<>();
        StringBuilder text = new StringBuilder(table.name + " where " + filter.text() + " order");
        Comparator<Struct> order = Comparator.comparingInt(row -> 0);
        for (Col col : dice.oneIn(4) ? List.<Col>of() : dice.some(table.ordered(), 2)) {
            boolean descending = dice.oneIn(2);
            boolean placed = dice.oneIn(2);
            boolean nullsFirst = placed ? dice.oneIn(2) : descending;
            Order key = descending
                    ? relation.attr(col.name()).desc()
                    : relation.attr(col.name()).asc();
            keys.add(!placed ? key : nullsFirst ? key.nullsFirst() : key.nullsLast());
            order = order.thenComparing(by(col, descending, nullsFirst));
            text.append(' ').append(col).append(descending ? " desc" : "").append(nullsFirst ? " nulls first" : "");
        }
        for (Col col : table.key) {
            order = order.thenComparing(by(col, false, false));
        }
        boolean reversed = dice.oneIn(4);
        Comparator<Struct> total = reversed ? order.reversed() : order;
        int offset = dice.oneIn(4) ? dice.below(4) : 0;
        int limit = dice.oneIn(3) ? dice.below(6) : -1;
        UnaryOperator<R> rom = source -> {
            R sorted = source.where(filter.condition())
                    .order(keys.toArray(Order[]::new))
                    .reverse()
                    .offset(offset);
            R directed = reversed ? sorted : sorted.reverse();
            return limit < 0 ? directed : directed.limit(limit);
        };
        return new View<>(
                text + (reversed ? " reversed" : "") + " offset " + offset + " limit " + limit,
                rom,
                rows -> rows.stream()
                        .filter(filter::keeps)
                        .sorted(total)
                        .skip(offset)
                        .limit(limit < 0 ? Long.MAX_VALUE : limit)
                        .toList(),
                offset > 0 || limit >= 0);
    }

    private static Comparator<Struct> by(Col col, boolean descending, boolean nullsFirst) {
        return (leftRow, rightRow) -> {
            Object left = leftRow.get(col.name());
            Object right = rightRow.get(col.name());
            if (left == null || right == null) {
                return Boolean.compare(left == null, right == null) * (nullsFirst ? -1 : 1);
            }
            return descending ? Col.compare(right, left) : Col.compare(left, right);
        };
    }
}
