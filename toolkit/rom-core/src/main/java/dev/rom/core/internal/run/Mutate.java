package dev.rom.core.internal.run;

import dev.rom.core.error.ConversionException;
import dev.rom.core.internal.plan.ChangePlan;
import dev.rom.core.internal.plan.Target;
import dev.rom.core.internal.query.Catalog;
import dev.rom.core.internal.query.Model;
import dev.rom.core.internal.query.Mutation;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.query.Shaper;
import dev.rom.core.internal.resolve.Resolver;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.internal.type.MappedType;
import dev.rom.core.schema.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of a write: its plan with the arguments of the call. */
public record Mutate(
        Mutation write, ChangePlan plan, @Nullable Object[] arguments) {
    /** Finds or makes the plan of a write. */
    public static Mutate of(Mutation write, Object target) {
        Catalog catalog = write.target().model().catalog();
        Shaper shaper = new Shaper(catalog, target, false);
        shaper.mutation(write);
        ChangePlan plan = (ChangePlan) catalog.plans().get(shaper.shape());
        if (plan == null) {
            shaper = new Shaper(catalog, target, true);
            plan = ChangePlan.of(shaper.mutation(write), target);
            if (shaper.isCacheable()) {
                catalog.plans().put(shaper.shape(), plan);
            }
        }
        return new Mutate(write, plan, plan.slots().convert(shaper.values()));
    }

    /** Tells whether a query's stored values mean the same in some attributes, so that no converter need see them. */
    @SuppressWarnings("ReferenceEquality") // only the very same type is known to have the same converter
    public static boolean storesAlike(Query source, Model target, List<String> names) {
        Query template = new Shaper(target.catalog(), Target.NOTHING, true).query(source);
        List<Field> outputs = new Resolver(target, false).inner(template, null).fields();
        for (int i = 0; i < names.size(); i++) {
            MappedType read = (MappedType) outputs.get(i).type();
            MappedType written =
                    (MappedType) target.schema().field(names.get(i)).type();
            if (read != written && (changesValue(read) || changesValue(written))) {
                return false;
            }
        }
        return true;
    }

    /** A type of the user's own only wraps what is stored, as a typed key does. */
    private static boolean changesValue(MappedType type) {
        return type.converted() && Conversions.isBasic(type.javaType());
    }

    /** Returns the stored form of an attribute's value. */
    public static @Nullable Object stored(Model model, Field field, @Nullable Object value) {
        try {
            return field.type().toStored(value);
        } catch (ConversionException unfit) {
            throw ConversionException.ofInput(
                    "Cannot use a value for attribute '" + field.name() + "' of " + model.describe() + ": "
                            + unfit.getMessage() + ".",
                    unfit.getCause());
        }
    }

    /** Writes, adds the results to an empty list, and returns the number of rows written. */
    public long run(List<@Nullable Object[]> rows, List<Object> results) {
        if (plan.projection().children().isEmpty()) {
            return plan.prepared().run(arguments, rows, results);
        }
        Doomed doomed = write.kind() == Mutation.Kind.DELETE ? new Doomed(write, plan.projection()) : null;
        long count = plan.prepared().run(arguments, rows, results);
        if (doomed != null) {
            doomed.finish(results);
        } else {
            Combiner.finish(results, plan.projection(), write.target(), Descent.START);
        }
        return count;
    }
}
