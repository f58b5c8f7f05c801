package dev.rom.core.internal.document;

import dev.rom.core.internal.evaluate.Evaluation;
import dev.rom.core.internal.evaluate.Values;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;

/** The new values of an update or an upsert, bound to the arguments of one call. */
public final class RowEdit {
    private final RowShape shape;
    private final List<Step> steps = new ArrayList<>();
    private final Predicate<@Nullable Object[]> condition;

    private record Step(int position, boolean takesIncoming, Evaluation<@Nullable Object[]> value) {}

    /** Binds the puts, and the condition that a stored row must meet, if there is one. */
    public RowEdit(RowShape shape, List<Change.Put> puts, @Nullable Term condition, @Nullable Object[] arguments) {
        this.shape = shape;
        // Terms see one array: the stored row, then the incoming one.
        RowTerms terms = new RowTerms(
                term -> term instanceof Term.Incoming incoming
                        ? shape.width() + shape.position(incoming.field().name())
                        : shape.position(term),
                arguments);
        for (Change.Put put : puts) {
            boolean own = put.value() instanceof Term.Incoming incoming
                    && incoming.field().name().equals(put.field().name());
            steps.add(new Step(shape.position(put.field().name()), own, terms.value(put.value())));
        }
        this.condition = terms.test(condition);
    }

    /**
     * Returns the row in its new state, or null if it is to be left alone.
     *
     * @param incoming in an upsert, the row that was to be inserted
     */
    public @Nullable Object @Nullable [] apply(@Nullable Object[] stored, @Nullable Object @Nullable [] incoming) {
        int width = shape.width();
        @Nullable Object[] both = Arrays.copyOf(stored, 2 * width);
        for (int i = 0; incoming != null && i < width; i++) {
            both[width + i] = incoming[i] == Change.Absent.VALUE ? null : incoming[i];
        }
        if (steps.isEmpty() || !condition.test(both)) {
            return null;
        }
        @Nullable Object[] changed = stored.clone();
        for (Step step : steps) {
            if (!step.takesIncoming || incoming == null || incoming[step.position] != Change.Absent.VALUE) {
                changed[step.position] = stored(step.position, step.value.on(both));
            }
        }
        return shape.complete(changed);
    }

    private @Nullable Object stored(int position, @Nullable Object value) {
        try {
            return Values.cast(value, shape.scalar(position).type());
        } catch (DataIntegrityViolationException unfit) {
            throw new DataIntegrityViolationException("Cannot store the computed value in attribute '"
                    + shape.field(position).name() + "' of " + shape + ". " + unfit.getMessage());
        }
    }
}
