package dev.rom.sql.internal.write;

import dev.rom.core.spi.Change;
import dev.rom.core.spi.PreparedChange;
import dev.rom.core.spi.RowMapping;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.internal.render.Rendered;
import dev.rom.sql.internal.render.Renderer;
import dev.rom.sql.internal.run.Engine;
import dev.rom.sql.internal.run.Session;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.PessimisticLockingFailureException;

/** A change that is ready to run. It chooses the way, and makes it atomic. */
public final class SqlChange<T> implements PreparedChange<T> {
    private static final int ATTEMPTS = 8;

    private final Engine engine;
    private final Write<T> write;
    private final boolean atomicStatements;
    private final Returned returned;

    public SqlChange(Engine engine, Change change, RowMapping<T> mapping) {
        Renderer renderer = new Renderer(engine.dialect());
        this.engine = engine;
        this.atomicStatements = renderer.has(Feature.ATOMIC_STATEMENTS);
        this.returned = new Returned(renderer, change);
        if (change instanceof Change.Insert insert) {
            this.write = insert.conflict() == null || (renderer.has(Feature.ON_CONFLICT) && returns(renderer, insert))
                    ? insert(renderer, insert, mapping)
                    : new EmulatedUpsert<>(renderer, insert, mapping);
        } else if (change instanceof Change.Copy copy) {
            Rendered sql = renderer.change(copy.schema(), copy.target())
                    .insert(copy.fields())
                    .rowsOf(copy.select())
                    .finish("insert", List.of());
            this.write = new OneStatement<>(sql, null, false);
        } else {
            this.write = Modification.of(change).plan(renderer, mapping);
        }
    }

    static <T> Write<T> insert(Renderer renderer, Change.Insert insert, RowMapping<T> mapping) {
        return returns(renderer, insert)
                ? new Insertion<>(renderer, insert, mapping)
                : new InsertAndReselect<>(renderer, insert, mapping);
    }

    private static boolean returns(Renderer renderer, Change.Insert insert) {
        return insert.returning().isEmpty()
                || renderer.has(Feature.INSERT_RETURNING)
                || renderer.has(Feature.DELTA_TABLES);
    }

    @Override
    public long run(@Nullable Object[] arguments, List<@Nullable Object[]> rows, List<T> results) {
        engine.beforeWrite();
        try (Session session = engine.session()) {
            if (atomicStatements
                    && write.isOneStatement(rows.size())
                    && !returned.mayBeUnreadable(rows)
                    && session.needsNoCommit()) {
                return write.run(session, arguments, rows, results);
            }
            int before = results.size();
            for (int attempt = 1; ; attempt++) {
                try {
                    return session.atomically(() -> write.run(session, arguments, rows, results));
                } catch (PessimisticLockingFailureException e) {
                    results.subList(before, results.size()).clear();
                    // Our own statements can deadlock where the one that they stand for would only wait. The
                    // database has rolled all of them back, so running them again is safe.
                    if (e instanceof CannotAcquireLockException
                            || attempt == ATTEMPTS
                            || session.inCallersTransaction()) {
                        throw e;
                    }
                }
            }
        }
    }
}
