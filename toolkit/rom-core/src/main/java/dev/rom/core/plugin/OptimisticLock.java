package dev.rom.core.plugin;

import dev.rom.core.Attribute;
import dev.rom.core.Expression;
import dev.rom.core.Plugin;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.Write;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.StaleVersionException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Capability;
import org.jspecify.annotations.Nullable;

/**
 * Counts a row's updates in a version attribute, and refuses a write that is based on an older version with a
 * {@link StaleVersionException}. Immutable.
 *
 * <p>The version in the input of an update or upsert is the one that the caller read, not a new value. A changeset or
 * a graph supplies the version of its original by itself, in a delete too. A write that names no version is not
 * checked, but counts. A row that no longer exists is not stale, but not found.
 */
public final class OptimisticLock implements Plugin {
    private final String attribute;
    private final boolean required;

    private OptimisticLock(String attribute, boolean required) {
        this.attribute = attribute;
        this.required = required;
    }

    /** Counts in {@code version}. */
    public static OptimisticLock standard() {
        return on("version");
    }

    /** Counts in a whole number, from 0 or from the column's default. */
    public static OptimisticLock on(String attribute) {
        return new OptimisticLock(attribute, false);
    }

    /** Refuses an update or upsert that names no version. */
    public OptimisticLock required() {
        return new OptimisticLock(attribute, true);
    }

    @Override
    public boolean appliesTo(Schema schema) {
        return schema.find(attribute).isPresent();
    }

    @Override
    public void verify(Relation<?> relation) {
        Schema schema = relation.schema();
        Class<?> type = schema.field(attribute).type().javaType();
        if (!Conversions.isWhole(type)) {
            throw new UsageException("OptimisticLock needs a whole number, but attribute '" + attribute
                    + "' of relation '" + schema.relation() + "' is a " + type.getSimpleName() + ".");
        }
    }

    @Override
    public long write(Write write, Chain next) {
        Field field = write.relation().schema().field(attribute);
        String name = field.name();
        if (write.kind() == Write.Kind.CREATE) {
            return create(write, field, next);
        }
        Object given = write.rows().isEmpty() ? null : valueIn(write.rows().get(0), name);
        Object read = given != null
                ? given
                : write.original().map(row -> valueIn(row, name)).orElse(null);
        if (read == null) {
            if (write.kind() == Write.Kind.DELETE) {
                return next.proceed(write);
            }
            refuseIfRequired(write);
            return next.proceed(write.mapRows(row -> row.with(name, successor(write, field))));
        }
        long version = number(write, read);
        Write guarded =
                write.where(write.relation().attr(name).eq(version)).mapRows(row -> row.with(name, version + 1));
        if (write.isByKey()) {
            long count = next.proceed(guarded);
            if (count == 0 && write.relation().exists()) {
                throw stale(write);
            }
            return count;
        }
        return write.relation()
                .commands()
                .atomically(() -> expect(write.relation().count(), guarded, next));
    }

    @Override
    public boolean needsTransaction() {
        return false;
    }

    @Override
    public boolean mayFill(String name) {
        return Names.squash(name).equals(Names.squash(attribute));
    }

    private long create(Write write, Field field, Chain next) {
        String name = field.name();
        boolean defaulted = field.column().fill() != Column.Fill.NONE;
        Write started = write.mapRows(row -> valueIn(row, name) != null
                ? row
                : !defaulted ? row.with(name, 0) : row.has(name) ? row.without(name) : row);
        Upsert upsert = write.upsert().filter(Upsert::updates).orElse(null);
        if (upsert == null) {
            return next.proceed(started);
        }
        Attribute<Object> version = write.relation().attr(name);
        Upsert counting = upsert.set(version.to(successor(write, field)));
        long named =
                write.rows().stream().filter(row -> valueIn(row, name) != null).count();
        if (named == 0) {
            refuseIfRequired(write);
            return next.proceed(started.withUpsert(counting));
        }
        if (named < write.rows().size()) {
            throw new InvalidInputException("Only some rows of an upsert on relation '" + relationOf(write)
                    + "' have a '" + name + "'. Give it for all of them or for none.");
        }
        Write guarded = started.withUpsert(counting.where(version.eq(version.incoming())));
        return named == 1
                ? expect(1, guarded, next)
                : write.relation().commands().atomically(() -> expect(named, guarded, next));
    }

    private long expect(long rows, Write guarded, Chain next) {
        long count = next.proceed(guarded);
        if (count < rows) {
            throw stale(guarded);
        }
        return count;
    }

    /** Rows from before the column existed may hold null, which must not stay null for ever. */
    private static Expression<Object> successor(Write write, Field field) {
        Expression<Object> version = write.relation().attr(field.name());
        boolean nullable = field.column().nullable() && write.relation().supports(Capability.COMPUTE);
        return (nullable ? version.coalesce((Object) 0) : version).plus((Object) 1);
    }

    private static @Nullable Object valueIn(Struct row, String name) {
        return row.has(name) ? row.get(name) : null;
    }

    private long number(Write write, Object version) {
        if (!(version instanceof Number)) {
            throw new InvalidInputException("Attribute '" + attribute + "' of relation '" + relationOf(write)
                    + "' takes the version that was read, as a number, but got a "
                    + version.getClass().getSimpleName() + ".");
        }
        return (Long) Conversions.convert(version, Long.class);
    }

    private void refuseIfRequired(Write write) {
        if (required) {
            throw new InvalidInputException(
                    "A write to relation '" + relationOf(write) + "' must give the '" + attribute
                            + "' that was read. Lift the lock with without(OptimisticLock.class) to write regardless.");
        }
    }

    private StaleVersionException stale(Write write) {
        return new StaleVersionException(
                relationOf(write),
                "A row of relation '" + relationOf(write) + "' has changed since it was read: its '" + attribute
                        + "' is no longer the one given. Read it again, and repeat the change.");
    }

    private static String relationOf(Write write) {
        return write.relation().schema().relation();
    }
}
