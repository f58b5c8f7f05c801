package dev.rom.sql.internal.render;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import dev.rom.core.schema.StoredType;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Term;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.dialect.SqlType;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Renders statements in a dialect. Used by one thread. */
public final class Renderer {
    private final Dialect dialect;
    private final Set<Feature> features;
    private final Function<Field, @Nullable Term> incoming;
    private boolean locks;

    public Renderer(Dialect dialect) {
        this(dialect, field -> null);
    }

    /** Takes what stands for each {@link Term.Incoming}, where the database has no upsert to supply it. */
    public Renderer(Dialect dialect, Function<Field, @Nullable Term> incoming) {
        this.dialect = dialect;
        this.features = dialect.features();
        this.incoming = incoming;
    }

    public Dialect dialect() {
        return dialect;
    }

    public boolean has(Feature feature) {
        return features.contains(feature);
    }

    public SqlType type(StoredType type) {
        return type instanceof SqlType own ? own : dialect.types().of(type.javaType());
    }

    /** Renders a programmer's statement with nothing around it. */
    public Rendered asWritten(Schema schema, AsWritten statement) {
        Sql out = new Sql();
        new SelectWriter(this, new Scope(dialect.identifiers()), schema).terms().raw(out, statement.text());
        locks |= statement.locks();
        return out.finish(schema, statement.operation());
    }

    public Rendered select(Select select) {
        for (Object hint : select.hints()) {
            if (hint instanceof AsWritten statement) {
                return asWritten(select.schema(), statement);
            }
        }
        Sql out = new Sql();
        new SelectWriter(this, new Scope(dialect.identifiers()), select.schema()).query(out, select, true);
        return out.finish(select.schema(), "select");
    }

    /** Begins a write to a table. */
    public ChangeWriter change(Schema schema, From target) {
        return new ChangeWriter(this, schema, target);
    }

    /** Returns the first index after all arguments that the assignments use, incoming values included. */
    public int arity(List<Change.Put> puts) {
        int arity = Terms.arity(puts, null);
        for (Change.Put put : puts) {
            for (Term.Incoming value : Terms.find(put.value(), Term.Incoming.class)) {
                arity = Math.max(arity, Terms.arity(List.of(), incoming(value.field())));
            }
        }
        return arity;
    }

    /** Tells whether anything rendered so far takes row locks. */
    public boolean locks() {
        return locks;
    }

    public UnsupportedCapabilityException unsupported(Schema schema, String what, String remedy) {
        return new UnsupportedCapabilityException(("Relation '" + schema.relation() + "' asks for " + what
                        + ", which gateway '" + schema.gateway() + "' (dialect " + dialect.name()
                        + ") does not support. "
                        + remedy)
                .strip());
    }

    void lockWritten() {
        locks = true;
    }

    @Nullable
    Term incoming(Field field) {
        return incoming.apply(field);
    }
}
