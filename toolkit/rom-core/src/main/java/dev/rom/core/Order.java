package dev.rom.core;

import dev.rom.core.internal.query.Ordering;
import java.util.ArrayList;
import java.util.List;

/** One key of an order. Unless told otherwise, null sorts as the greatest value, on every store. */
public final class Order {
    final Ordering ordering;

    Order(Ordering ordering) {
        this.ordering = ordering;
    }

    /** Puts nulls before all values. */
    public Order nullsFirst() {
        return new Order(new Ordering(ordering.node(), ordering.descending(), true));
    }

    /** Puts nulls after all values. */
    public Order nullsLast() {
        return new Order(new Ordering(ordering.node(), ordering.descending(), false));
    }

    static List<Ordering> orderings(Order[] keys) {
        List<Ordering> orderings = new ArrayList<>(keys.length);
        for (Order key : keys) {
            orderings.add(key.ordering);
        }
        return orderings;
    }
}
