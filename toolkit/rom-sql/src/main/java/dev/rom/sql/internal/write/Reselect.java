package dev.rom.sql.internal.write;

import dev.rom.core.error.UsageException;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.RowMapping;
import dev.rom.sql.internal.render.Rendered;
import dev.rom.sql.internal.render.Renderer;
import dev.rom.sql.internal.run.RowReader;
import dev.rom.sql.internal.run.Session;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads rows that were just written, by their keys and in the order of those. */
final class Reselect<T> {
    private final Schema schema;
    private final Keys keys;
    private final Rendered select;
    private final RowReader<@Nullable Object[]> reader;
    private final RowMapping<T> mapping;

    /** Takes whether to lock, which is needed to see a row that an update left as another transaction wrote it. */
    Reselect(
            Renderer renderer,
            Schema schema,
            From target,
            Keys keys,
            List<Output> returning,
            RowMapping<T> mapping,
            boolean lock) {
        List<Output> outputs = keys.outputs(returning);
        this.schema = schema;
        this.keys = keys;
        this.select = renderer.select(
                lock
                        ? Keys.locking(schema, target, outputs, keys.in(0))
                        : Keys.select(schema, target, outputs, keys.in(0), null));
        this.reader = RowReader.raw(renderer, schema, outputs);
        this.mapping = mapping;
    }

    /** Takes rows that begin with the key. */
    void read(Session session, List<@Nullable Object[]> wanted, List<T> results) {
        for (List<@Nullable Object[]> chunk : Keys.chunks(wanted)) {
            Map<List<@Nullable Object>, @Nullable Object[]> byKey = new HashMap<>();
            fetch(session, chunk).forEach(row -> byKey.put(keys.identity(row), row));
            for (@Nullable Object[] key : chunk) {
                @Nullable Object[] row = byKey.get(keys.identity(key));
                if (row == null) {
                    row = alone(session, key);
                }
                results.add(mapping.map(Arrays.copyOfRange(row, keys.width(), row.length)));
            }
        }
    }

    /** Lets the database match a key that it stores in another spelling. */
    private @Nullable Object[] alone(Session session, @Nullable Object[] key) {
        List<@Nullable Object[]> found = fetch(session, Collections.singletonList(key));
        if (found.isEmpty()) {
            throw new UsageException("A row that was written to relation '" + schema.relation() + "' cannot be found by"
                    + " its key, which the database must have rounded or replaced. Nothing was written. Give the key"
                    + " as it is stored, or use a write that returns only a count.");
        }
        return found.get(0);
    }

    private List<@Nullable Object[]> fetch(Session session, List<@Nullable Object[]> chunk) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        session.query(select, keys.list(chunk), reader, rows);
        return rows;
    }
}
