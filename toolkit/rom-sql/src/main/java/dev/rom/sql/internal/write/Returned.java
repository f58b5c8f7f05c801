package dev.rom.sql.internal.write;

import dev.rom.core.schema.Column;
import dev.rom.core.schema.Field;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.Term;
import dev.rom.sql.internal.render.Renderer;
import dev.rom.sql.internal.type.JdbcType;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Knows whether a write may give back a value that its Java type cannot hold, such as a default of 2 in a flag or a
 * decimal that is NaN. A single statement then needs a transaction too, to be undone.
 */
final class Returned {
    private final BitSet safeIfGiven = new BitSet();
    private boolean alwaysDoubtful;

    Returned(Renderer renderer, Change change) {
        for (Output output : change.returning()) {
            if (JdbcType.mayRefuse(renderer.type(output.type()))) {
                note(change, ((Term.Read) output.term()).field());
            }
        }
    }

    boolean mayBeUnreadable(List<@Nullable Object[]> rows) {
        return alwaysDoubtful
                || (!safeIfGiven.isEmpty()
                        && rows.stream()
                                .anyMatch(row -> safeIfGiven.stream().anyMatch(i -> row[i] == Change.Absent.VALUE)));
    }

    /** A new row holds what was just bound, or null where it has no default, and both can be read back. */
    private void note(Change change, Field field) {
        if (!(change instanceof Change.Insert insert) || insert.conflict() != null) {
            alwaysDoubtful = true;
        } else if (!insert.schema().inferred() || field.column().fill() != Column.Fill.NONE) {
            int position = InsertStatements.position(insert, field);
            if (position < 0) {
                alwaysDoubtful = true;
            } else {
                safeIfGiven.set(position);
            }
        }
    }
}
