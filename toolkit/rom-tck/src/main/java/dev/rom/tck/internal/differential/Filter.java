package dev.rom.tck.internal.differential;

import dev.rom.core.Attribute;
import dev.rom.core.Condition;
import dev.rom.core.Relation;
import dev.rom.core.Struct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A generated condition, for ROM and for the model, where null is "unknown". */
record Filter(String text, Condition condition, Function<Struct, @Nullable Boolean> model) {
    boolean keeps(Struct row) {
        return Boolean.TRUE.equals(model.apply(row));
    }

    static Filter any(Relation<?> relation, Model table, Dice dice, int depth) {
        int choice = depth == 0 ? 9 : dice.below(6);
        if (choice > 2) {
            return leaf(relation, dice.of(table.all), dice);
        }
        Filter left = any(relation, table, dice, depth - 1);
        if (choice == 0) {
            return left.not();
        }
        Filter right = any(relation, table, dice, depth - 1);
        // De Morgan's law holds in three-valued logic too.
        return choice == 1
                ? left.and(right)
                : new Filter(
                        "(" + left.text + " or " + right.text + ")",
                        left.condition.or(right.condition),
                        left.not().and(right.not()).not().model);
    }

    private Filter not() {
        return new Filter("not " + text, condition.not(), row -> {
            Boolean value = model.apply(row);
            return value == null ? null : !value;
        });
    }

    private Filter and(Filter other) {
        return new Filter("(" + text + " and " + other.text + ")", condition.and(other.condition), row -> {
            List<@Nullable Boolean> both = Arrays.asList(model.apply(row), other.model.apply(row));
            return both.contains(false) ? Boolean.FALSE : both.contains(null) ? null : Boolean.TRUE;
        });
    }

    private static Filter leaf(Relation<?> relation, Col col, Dice dice) {
        Attribute<Object> attribute = relation.attr(col.name());
        Object value = col.value(dice);
        if (value instanceof String text && dice.oneIn(3)) {
            return switch (dice.below(3)) {
                case 0 ->
                    test(col, " contains " + text, attribute.contains(text), own -> own.toString()
                            .contains(text));
                case 1 ->
                    test(col, " starts " + text, attribute.startsWith(text), own -> own.toString()
                            .startsWith(text));
                default ->
                    test(col, " ends " + text, attribute.endsWith(text), own -> own.toString()
                            .endsWith(text));
            };
        }
        return switch (dice.below(col.kind().ordered() ? 8 : 4)) {
            case 0 -> test(col, " = " + value, attribute.eq(value), value::equals);
            case 1 -> test(col, " <> " + value, attribute.ne(value), own -> !own.equals(value));
            case 2 -> new Filter(col + " is null", attribute.isNull(), row -> row.get(col.name()) == null);
            case 3 -> in(attribute, col, dice);
            case 4 -> test(col, " < " + value, attribute.lt(value), own -> Col.compare(own, value) < 0);
            case 5 -> test(col, " <= " + value, attribute.lte(value), own -> Col.compare(own, value) <= 0);
            case 6 -> test(col, " > " + value, attribute.gt(value), own -> Col.compare(own, value) > 0);
            default -> test(col, " >= " + value, attribute.gte(value), own -> Col.compare(own, value) >= 0);
        };
    }

    private static Filter in(Attribute<Object> attribute, Col col, Dice dice) {
        List<@Nullable Object> values = new ArrayList<>();
        for (int i = dice.below(5); i > 0; i--) {
            values.add(col.valueOrNull(dice));
        }
        return new Filter(col + " in " + values, attribute.in(values), row -> {
            Object own = row.get(col.name());
            return own == null && !values.isEmpty() && !values.contains(null) ? null : values.contains(own);
        });
    }

    private static Filter test(Col col, String text, Condition condition, Predicate<Object> model) {
        return new Filter(col + text, condition, row -> {
            Object own = row.get(col.name());
            return own == null ? null : model.test(own);
        });
    }
}
