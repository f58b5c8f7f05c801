package dev.rom.sql.internal.store;

import dev.rom.core.gateway.internal.Boundary;
import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.Schema;
import dev.rom.core.schema.Table;
import dev.rom.core.spi.Capability;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.PreparedChange;
import dev.rom.core.spi.PreparedRead;
import dev.rom.core.spi.RowLock;
import dev.rom.core.spi.RowMapping;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Store;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.dialect.Restrictions;
import dev.rom.sql.internal.catalog.Inspector;
import dev.rom.sql.internal.named.NamedQueries;
import dev.rom.sql.internal.named.Verbatim;
import dev.rom.sql.internal.render.Renderer;
import dev.rom.sql.internal.run.Engine;
import dev.rom.sql.internal.run.Session;
import dev.rom.sql.internal.run.SqlRead;
import dev.rom.sql.internal.write.SqlChange;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/** Prepares a container's statements for one database. */
public final class SqlStore implements Store {
    private final Engine engine;
    private final PlatformTransactionManager transactions;
    private final NamedQueries queries;
    private final Consumer<SqlStore> onClose;

    public SqlStore(
            Engine engine, PlatformTransactionManager transactions, NamedQueries queries, Consumer<SqlStore> onClose) {
        this.queries = queries;
        this.engine = engine;
        this.transactions = transactions;
        this.onClose = onClose;
    }

    public NamedQueries queries() {
        return queries;
    }

    public Engine engine() {
        return engine;
    }

    @Override
    public Set<Capability> capabilities() {
        Set<Capability> capabilities = EnumSet.allOf(Capability.class);
        capabilities.removeAll(engine.dialect().restrictions().lacking());
        if (engine.dialect().clauses().lock(new RowLock(false, RowLock.WhenHeld.WAIT), "") == null) {
            capabilities.remove(Capability.LOCK);
        }
        return capabilities;
    }

    @Override
    public boolean infers() {
        return true;
    }

    @Override
    public Map<DatasetName, Table> inspect(Set<DatasetName> names) {
        return names.isEmpty()
                ? Map.of()
                : readCatalog(connection -> Inspector.inspect(engine.dialect().catalog(), connection, names));
    }

    @Override
    public List<String> datasets(String schema) {
        return readCatalog(connection -> engine.dialect().catalog().datasets(connection, schema)).stream()
                .map(DatasetName::name)
                .sorted()
                .toList();
    }

    @Override
    public List<String> start(List<Schema> schemas) {
        engine.translator().know(schemas);
        return engine.connections().describing(() -> queries.check(schemas));
    }

    @Override
    public <T> PreparedRead<T> prepare(Select select, RowMapping<T> mapping) {
        engine.dialect().restrictions().to(select).ifPresent(objection -> refuse(select.schema(), objection));
        return Verbatim.prepare(engine, select, sent -> new SqlRead<>(engine, sent, mapping));
    }

    @Override
    public <T> PreparedChange<T> prepare(Change change, RowMapping<T> mapping) {
        engine.dialect().restrictions().to(change).ifPresent(objection -> refuse(change.schema(), objection));
        return new SqlChange<>(engine, change, mapping);
    }

    @Override
    public <T> T atomically(Supplier<T> work) {
        engine.beforeWrite();
        if (engine.connections().inTransaction() && !(transactions instanceof DataSourceTransactionManager)) {
            // JPA's manager, for one, has no nested transactions.
            try (Session session = engine.session()) {
                return session.atomically(work);
            }
        }
        TransactionTemplate template = new TransactionTemplate(transactions);
        template.setPropagationBehavior(TransactionDefinition.PROPAGATION_NESTED);
        engine.dialect();
        try {
            return Boundary.run(transactions, template, status -> work.get());
        } catch (TransactionException e) {
            throw engine.translator().transaction(e);
        }
    }

    @Override
    public int maxKeys(int width) {
        Dialect dialect = engine.dialect();
        return Math.max(1, Math.min(10_000, dialect.maxParameters() / 2 / width));
    }

    @Override
    public void close() {
        onClose.accept(this);
    }

    private <T> T readCatalog(Session.Work<T> work) {
        return engine.connections().describing(() -> {
            try (Session session = engine.session()) {
                return session.run("Reading the catalog", work);
            }
        });
    }

    private void refuse(Schema schema, Restrictions.Objection objection) {
        throw new Renderer(engine.dialect()).unsupported(schema, objection.what(), objection.remedy());
    }
}
