package dev.rom.sql.internal.write;

import dev.rom.core.spi.PreparedChange;
import dev.rom.sql.internal.run.Session;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way to carry out a change on an open session. */
interface Write<T> {
    /** Has the contract of {@link PreparedChange#run}. */
    long run(Session session, @Nullable Object[] arguments, List<@Nullable Object[]> rows, List<T> results);

    /** Tells whether a call with this many rows is one statement, whose outcome needs no further check. */
    boolean isOneStatement(int rows);
}
