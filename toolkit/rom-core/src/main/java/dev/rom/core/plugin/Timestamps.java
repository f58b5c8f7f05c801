package dev.rom.core.plugin;

import dev.rom.core.Attribute;
import dev.rom.core.Plugin;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.Write;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Stamps rows with the time of the container's {@link Clock}, or with its date if the attribute is a date. Immutable.
 * A value that the caller gives wins; null counts as none. An upsert that updates a row leaves its creation stamps
 * alone. Given to the container, the plugin applies to the relations that have all its attributes.
 */
public final class Timestamps implements Plugin {
    private final List<String> created;
    private final List<String> updated;
    private final ChronoUnit precision;

    private Timestamps(List<String> created, List<String> updated, ChronoUnit precision) {
        this.created = created;
        this.updated = updated;
        this.precision = precision;
    }

    /** Stamps {@code created_at} in a create, and {@code updated_at} in a create and in each update. */
    public static Timestamps standard() {
        return onCreate("created_at").andOnWrite("updated_at");
    }

    /** Stamps attributes in a create. */
    public static Timestamps onCreate(String... attributes) {
        return new Timestamps(List.of(attributes), List.of(), ChronoUnit.MICROS);
    }

    /** Stamps attributes in a create and in each update. */
    public static Timestamps onWrite(String... attributes) {
        return onCreate().andOnWrite(attributes);
    }

    /** Stamps these attributes as well, in a create and in each update. */
    public Timestamps andOnWrite(String... attributes) {
        return new Timestamps(
                created, Stream.concat(updated.stream(), Stream.of(attributes)).toList(), precision);
    }

    /** Cuts the time to a coarser unit than microseconds, for a column that would otherwise round it up. */
    public Timestamps truncatedTo(ChronoUnit unit) {
        if (unit.compareTo(ChronoUnit.MICROS) < 0 || unit.compareTo(ChronoUnit.DAYS) > 0) {
            throw new UsageException("Timestamps can be cut to a unit from microseconds to days, not to " + unit + ".");
        }
        return new Timestamps(created, updated, unit);
    }

    @Override
    public boolean appliesTo(Schema schema) {
        return all().allMatch(name -> schema.find(name).isPresent());
    }

    @Override
    public void verify(Relation<?> relation) {
        Schema schema = relation.schema();
        all().forEach(name -> Moments.require(schema, name, "Timestamps"));
    }

    @Override
    public long write(Write write, Chain next) {
        if (write.kind() == Write.Kind.DELETE) {
            return next.proceed(write);
        }
        Relation<?> relation = write.relation();
        Clock clock = relation.container().clock();
        Instant now = clock.instant().truncatedTo(precision);
        Write stamped = write.kind() == Write.Kind.UPDATE ? write.mapRows(row -> chosen(row, write)) : write;
        for (String given : write.kind() == Write.Kind.CREATE ? all().toList() : updated) {
            Field field = relation.schema().field(given);
            String name = field.name();
            Object stamp = Moments.of(field, now, clock);
            Predicate<Struct> lacks = row -> !row.has(name) || row.get(name) == null;
            stamped = stamped.mapRows(row -> lacks.test(row) ? row.with(name, stamp) : row);
            Upsert upsert = stamped.upsert().filter(Upsert::updates).orElse(null);
            if (upsert != null) {
                Attribute<Object> attribute = relation.attr(name);
                if (updated.contains(given)) {
                    stamped = stamped.withUpsert(upsert.set(attribute.to(attribute.incoming())));
                } else if (write.rows().stream().anyMatch(lacks)) {
                    stamped = stamped.withUpsert(upsert.keep(attribute));
                }
            }
        }
        return next.proceed(stamped);
    }

    @Override
    public boolean needsTransaction() {
        return false;
    }

    @Override
    public boolean mayFill(String attribute) {
        return Names.find(all().distinct().toList(), Function.identity(), attribute)
                .isPresent();
    }

    /** Returns an update's values without the nulls of stamps that cannot be null. */
    private Struct chosen(Struct given, Write write) {
        Struct values = given;
        for (String stamp : all().toList()) {
            Field field = write.relation().schema().field(stamp);
            String name = field.name();
            boolean unmeant = values.has(name)
                    && values.get(name) == null
                    && !field.column().nullable();
            values = unmeant ? values.without(name) : values;
        }
        // An update must set something.
        return values.names().isEmpty() && updated.isEmpty() ? given : values;
    }

    private Stream<String> all() {
        return Stream.concat(created.stream(), updated.stream());
    }
}
