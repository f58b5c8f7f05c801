package dev.rom.core;

import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Ordering;
import dev.rom.core.spi.Frame;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows that a window function sees from each row. Immutable. */
public final class Window {
    /** For {@link #rows}: all the way to the window's edge. */
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    private final List<Node> partition;
    private final List<Ordering> order;
    private final @Nullable Frame frame;

    private Window(List<Node> partition, List<Ordering> order, @Nullable Frame frame) {
        this.partition = partition;
        this.order = order;
        this.frame = frame;
    }

    /** Returns the window of all rows. */
    public static Window all() {
        return partitionBy();
    }

    /** Returns the window of the rows that share these values. */
    public static Window partitionBy(Expression<?>... keys) {
        return new Window(Arrays.stream(keys).map(key -> key.node).toList(), List.of(), null);
    }

    /** Orders the window. An aggregate then runs up to the current row and its ties. */
    public Window order(Order... keys) {
        return new Window(partition, Order.orderings(keys), frame);
    }

    /** Narrows the window to so many rows before and after the current one. */
    public Window rows(int preceding, int following) {
        Arguments.atLeast("A window's number of rows", Math.min(preceding, following), 0);
        return new Window(partition, order, new Frame(preceding, following));
    }

    Node over(Node function) {
        return new Node.Over(function, partition, order, frame);
    }
}
