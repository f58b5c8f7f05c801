package dev.rom.core.plugin;

import dev.rom.core.Attribute;
import dev.rom.core.Condition;
import dev.rom.core.Plugin;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import dev.rom.core.Write;
import dev.rom.core.error.UsageException;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import java.time.Clock;
import java.util.Map;

/**
 * Turns a delete into an update that marks the row, and hides marked rows wherever the relation is reached: joined, in
 * a subquery and combined too. Immutable. {@code relation.without(SoftDelete.class)} sees marked rows, can clear the
 * mark, and deletes for good. Plugins that are listed after this one see the update.
 */
public final class SoftDelete implements Plugin {
    private final String attribute;

    private SoftDelete(String attribute) {
        this.attribute = attribute;
    }

    /** Marks rows in {@code deleted_at}. */
    public static SoftDelete standard() {
        return on("deleted_at");
    }

    /** Marks rows in a nullable date or timestamp, or in a boolean. */
    public static SoftDelete on(String attribute) {
        return new SoftDelete(attribute);
    }

    @Override
    public boolean appliesTo(Schema schema) {
        return schema.find(attribute).isPresent();
    }

    @Override
    public void verify(Relation<?> relation) {
        Schema schema = relation.schema();
        if (!isFlag(schema.field(attribute))
                && !Moments.require(schema, attribute, "SoftDelete").column().nullable()) {
            throw new UsageException("SoftDelete needs attribute '" + attribute + "' of relation '" + schema.relation()
                    + "' to be nullable: null marks a row that is not deleted.");
        }
    }

    @Override
    public Condition scope(Relation<?> relation) {
        Field field = relation.schema().field(attribute);
        Attribute<Object> mark = relation.attr(attribute);
        if (!isFlag(field)) {
            return mark.isNull();
        }
        return field.column().nullable() ? mark.eq(false).or(mark.isNull()) : mark.eq(false);
    }

    @Override
    public long write(Write write, Chain next) {
        if (write.kind() != Write.Kind.DELETE) {
            return next.proceed(write);
        }
        Field field = write.relation().schema().field(attribute);
        Clock clock = write.relation().container().clock();
        Object mark = isFlag(field) ? Boolean.TRUE : Moments.of(field, Moments.now(clock), clock);
        return next.proceed(write.asUpdate(Struct.of(Map.of(field.name(), mark))));
    }

    @Override
    public boolean needsTransaction() {
        return false;
    }

    @Override
    public boolean mayFill(String name) {
        return false;
    }

    private static boolean isFlag(Field field) {
        return field.type().javaType() == Boolean.class;
    }
}
