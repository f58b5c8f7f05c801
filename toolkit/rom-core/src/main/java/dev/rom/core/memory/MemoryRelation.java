package dev.rom.core.memory;

import dev.rom.core.Dataset;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.type.Conversions;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A relation over plain maps, which needs no database and no container: {@code MemoryRelation.of(rows)} can be
 * filtered, ordered, grouped and mapped like any other. Refer to its attributes with {@link #attr}.
 */
@Dataset(name = "rows")
public final class MemoryRelation extends Relation<MemoryRelation> {
    private MemoryRelation() {}

    /**
     * Returns a relation over a copy of the rows, in their order and without a primary key. Each key of any row is an
     * attribute, under its snake_case name and with the type that its values share; where a row lacks it, it is null.
     */
    public static MemoryRelation of(Iterable<? extends Map<String, ?>> rows) {
        return of(rows, dataset -> {});
    }

    /**
     * As {@link #of(Iterable)}, with columns, defaults and keys besides those that the rows show. Name the columns
     * that a query needs if there may be no rows.
     */
    public static MemoryRelation of(Iterable<? extends Map<String, ?>> rows, Consumer<MemoryDataset> describe) {
        List<Map<String, ?>> held = new ArrayList<>();
        for (Map<String, ?> row : rows) {
            if (row == null) {
                throw new InvalidInputException("Row " + (held.size() + 1) + " is null. Each row must be a map.");
            }
            held.add(row);
        }
        MemoryGateway gateway = MemoryGateway.builder()
                .dataset("rows", dataset -> {
                    columns(held).forEach(dataset::column);
                    describe.accept(dataset.primaryKey());
                })
                .build();
        MemoryRelation relation = Rom.container(
                        config -> config.gateway(Rom.DEFAULT_GATEWAY, gateway).instance(new MemoryRelation()))
                .relation(MemoryRelation.class);
        relation.insertAll(held);
        return relation;
    }

    private static Map<String, Class<?>> columns(List<Map<String, ?>> rows) {
        Map<String, Class<?>> columns = new LinkedHashMap<>();
        for (Map<String, ?> row : rows) {
            row.forEach((key, value) -> columns.merge(Names.snakeCase(key), typeOf(value), MemoryRelation::common));
        }
        columns.replaceAll((name, type) -> type == Void.class ? Object.class : type);
        return columns;
    }

    private static Class<?> typeOf(@Nullable Object value) {
        if (value == null) {
            return Void.class;
        }
        if (value instanceof Enum<?> constant) {
            return constant.getDeclaringClass();
        }
        return Conversions.isBasic(value.getClass()) ? value.getClass() : Object.class;
    }

    private static Class<?> common(Class<?> a, Class<?> b) {
        if (a == b || a == Void.class || b == Void.class) {
            return a == Void.class ? b : a;
        }
        if (!Conversions.isNumber(a) || !Conversions.isNumber(b)) {
            return Object.class;
        }
        boolean whole = Conversions.isWhole(a) && Conversions.isWhole(b);
        return whole && a != BigInteger.class && b != BigInteger.class ? Long.class : BigDecimal.class;
    }
}
