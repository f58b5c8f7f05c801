package dev.rom.core.memory;

import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.Schema;
import dev.rom.core.schema.Table;
import dev.rom.core.spi.Capability;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.PreparedChange;
import dev.rom.core.spi.PreparedRead;
import dev.rom.core.spi.RowCursor;
import dev.rom.core.spi.RowMapping;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.StatementListener;
import dev.rom.core.spi.Store;
import dev.rom.core.spi.StoreContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** One container's use of a {@link MemoryGateway}. */
final class MemoryStore implements Store {
    private static final Set<Capability> CAPABILITIES =
            Set.copyOf(EnumSet.complementOf(EnumSet.of(Capability.NATIVE, Capability.FOREIGN_KEYS)));

    private final Storage storage;
    private final MemoryTransactionManager transactions;
    private final TransactionTemplate nested;
    private final StoreContext context;

    MemoryStore(Storage storage, MemoryTransactionManager transactions, StoreContext context) {
        this.storage = storage;
        this.transactions = transactions;
        this.context = context;
        nested = new TransactionTemplate(transactions);
        nested.setPropagationBehavior(TransactionDefinition.PROPAGATION_NESTED);
    }

    @Override
    public Set<Capability> capabilities() {
        return CAPABILITIES;
    }

    @Override
    public Optional<Table> supplement(DatasetName dataset) {
        return storage.description(dataset);
    }

    @Override
    public List<String> start(List<Schema> schemas) {
        storage.start(schemas);
        return List.of();
    }

    @Override
    public <T> PreparedRead<T> prepare(Select select, RowMapping<T> mapping) {
        Compiler compiler = new Compiler(storage);
        SelectPlan plan = new SelectPlan(select, compiler);
        String text = Wording.of(select);
        return new PreparedRead<>() {
            @Override
            public List<T> list(@Nullable Object[] arguments) {
                List<T> results = new ArrayList<>();
                rows(arguments).forEach(row -> results.add(mapping.map(row)));
                return results;
            }

            @Override
            public RowCursor<T> open(@Nullable Object[] arguments) {
                return new Cursor<>(rows(arguments).iterator(), mapping);
            }

            @Override
            public String text(@Nullable Object[] arguments) {
                return text;
            }

            private List<@Nullable Object[]> rows(@Nullable Object[] arguments) {
                return send(
                        context.started(select.schema(), "select", text, arguments),
                        select.schema(),
                        select.lock() != null,
                        work -> plan.rows(compiler.begin(work, arguments)));
            }
        };
    }

    @Override
    public <T> PreparedChange<T> prepare(Change change, RowMapping<T> mapping) {
        Compiler compiler = new Compiler(storage);
        WritePlan plan = new WritePlan(change, compiler);
        String text = Wording.of(change);
        String operation = Wording.operation(change);
        return (arguments, rows, results) -> {
            List<@Nullable Object[]> written = send(
                    context.started(change.schema(), operation, text, values(arguments, rows)),
                    change.schema(),
                    true,
                    work -> plan.run(compiler.begin(work, arguments), rows));
            if (!change.returning().isEmpty()) {
                written.forEach(row -> results.add(mapping.map(row)));
            }
            return written.size();
        };
    }

    @Override
    public <T> T atomically(Supplier<T> work) {
        return nested.execute(status -> work.get());
    }

    @Override
    public int maxKeys(int width) {
        return Integer.MAX_VALUE;
    }

    private @Nullable Object[] values(@Nullable Object[] arguments, List<@Nullable Object[]> rows) {
        if (rows.isEmpty() || !context.exposesValues()) {
            return arguments;
        }
        List<@Nullable Object> all = new ArrayList<>();
        rows.forEach(row -> Collections.addAll(all, row));
        Collections.addAll(all, arguments);
        all.removeIf(value -> value == Change.Absent.VALUE);
        return all.toArray();
    }

    private List<@Nullable Object[]> send(
            StatementListener.Completion completion,
            Schema schema,
            boolean writes,
            Function<Work, List<@Nullable Object[]>> statement) {
        List<@Nullable Object[]> rows;
        try {
            rows = storage.locks()
                    .run(transactions.current(), "relation '" + schema.relation() + "'", writes, statement);
        } catch (RuntimeException | Error failure) {
            completion.finished(-1, failure);
            throw failure;
        }
        completion.finished(rows.size(), null);
        return rows;
    }

    /** Maps the rows of a finished read one at a time. */
    private static final class Cursor<T> implements RowCursor<T> {
        private final RowMapping<T> mapping;
        private Iterator<@Nullable Object[]> rows;

        Cursor(Iterator<@Nullable Object[]> rows, RowMapping<T> mapping) {
            this.rows = rows;
            this.mapping = mapping;
        }

        @Override
        public boolean hasNext() {
            return rows.hasNext();
        }

        @Override
        public T next() {
            return mapping.map(rows.next());
        }

        @Override
        public void close() {
            rows = Collections.emptyIterator();
        }
    }
}
