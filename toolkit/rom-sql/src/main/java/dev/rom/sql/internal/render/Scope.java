package dev.rom.sql.internal.render;

import dev.rom.core.schema.DatasetName;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import dev.rom.sql.dialect.Identifiers;
import dev.rom.sql.dialect.SqlType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The names of one statement: how each source is referred to, and its common table expressions. */
final class Scope {
    /** PostgreSQL cuts names at 63 bytes, which would make long ones clash. */
    private static final int LONGEST = 56;

    private final Identifiers identifiers;
    private final Map<Integer, From> sources = new HashMap<>();
    private final Map<Integer, String> qualifiers = new HashMap<>();
    private final Set<String> aliases = new HashSet<>();
    private final Set<String> tables = new HashSet<>();

    Scope(Identifiers identifiers) {
        this.identifiers = identifiers;
    }

    /** Declares the table of a write. It has no alias, since not every database allows one there. */
    void target(From from, Schema schema) {
        sources.put(from.id(), from);
        qualifiers.put(from.id(), name(schema, schema.dataset().name()));
        aliases.add(schema.dataset().name().toLowerCase(Locale.ROOT));
        reserveTable(schema.dataset().name());
    }

    void declare(From from) {
        sources.put(from.id(), from);
        qualifiers.computeIfAbsent(from.id(), id -> alias(from.alias()));
    }

    String qualifier(int from) {
        return Objects.requireNonNull(qualifiers.get(from), "a term reads a source that its statement lacks");
    }

    String alias(String wanted) {
        return unique(wanted, aliases);
    }

    void reserveTable(String name) {
        tables.add(name.toLowerCase(Locale.ROOT));
    }

    /** Returns a name for a common table expression that hides no table and no other one. */
    String commonName(String wanted) {
        return unique(wanted, tables);
    }

    String table(Schema schema) {
        DatasetName dataset = schema.dataset();
        return (dataset.schema().isEmpty() ? "" : name(schema, dataset.schema()) + ".") + name(schema, dataset.name());
    }

    String column(Term.Read read) {
        Source source = Objects.requireNonNull(
                        sources.get(read.from()), "a term reads a source that its statement lacks")
                .source();
        String name = read.field().column().name();
        if (source instanceof Source.Stored stored) {
            return name(stored.schema(), name);
        }
        // A column with a type of the database's own was described by it, in its stored spelling.
        boolean described = source instanceof Source.Native text
                && text.columns().stream().anyMatch(c -> c.name().equals(name) && c.type() instanceof SqlType);
        return described ? identifiers.stored(name) : identifiers.declared(name);
    }

    String name(Schema schema, String name) {
        return schema.inferred() ? identifiers.stored(name) : identifiers.declared(name);
    }

    private String unique(String wanted, Set<String> taken) {
        String stem = wanted.substring(0, Math.min(LONGEST, wanted.length()));
        String name = stem;
        for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
            name = stem + "_" + n;
        }
        return identifiers.declared(name);
    }
}
