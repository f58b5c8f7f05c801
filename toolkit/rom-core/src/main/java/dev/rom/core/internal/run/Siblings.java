package dev.rom.core.internal.run;

import dev.rom.core.internal.mapping.Keyed;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Hands the rows of an association to their parents. */
final class Siblings {
    private Siblings() {}

    /**
     * Adds each {@link Keyed} row to the empty list of its parent, in the order of their ranks and else as they come.
     *
     * @param parents by the {@link Keys#normal} form of their keys
     * @param classes the stored classes of those keys
     */
    static void distribute(List<Object> rows, Map<Object, List<Object>> parents, List<Class<?>> classes) {
        if (!addIfInOrder(rows, parents, classes)) {
            parents.values().forEach(List::clear);
            rows.sort(Comparator.comparingLong(row -> ((Keyed) row).rank()));
            addIfInOrder(rows, parents, classes);
        }
    }

    /** A store mostly sends all rows by rank, or each parent's together and by rank. Gives up at any other order. */
    private static boolean addIfInOrder(List<Object> rows, Map<Object, List<Object>> parents, List<Class<?>> classes) {
        Object previous = null;
        List<Object> siblings = null;
        long latest = Long.MIN_VALUE;
        long greatest = Long.MIN_VALUE;
        for (int i = 0; i < rows.size(); i++) {
            Keyed row = (Keyed) rows.get(i);
            Object own = row.key();
            if (own == null) {
                continue;
            }
            if (!own.equals(previous)) {
                previous = own;
                Object key = Keys.as(own, classes);
                siblings = key == null ? null : parents.get(Keys.normal(key));
                latest = siblings == null || siblings.isEmpty() ? Long.MIN_VALUE : greatest;
            }
            if (row.rank() < latest) {
                return false;
            }
            latest = row.rank();
            greatest = Math.max(greatest, latest);
            if (siblings != null) {
                siblings.add(row.value());
            }
        }
        return true;
    }
}
