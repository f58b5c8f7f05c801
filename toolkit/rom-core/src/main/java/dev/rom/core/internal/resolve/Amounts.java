package dev.rom.core.internal.resolve;

import dev.rom.core.error.ConversionException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.internal.type.MappedType;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Operator;
import dev.rom.core.spi.Term;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Arithmetic on numbers that have a converter. The store computes with the stored numbers, so a result means something
 * only if it is again an amount of the first operand's kind, which that operand's converter can read.
 */
final class Amounts {
    /** Their operands are amounts of one kind, so a converter applies to both. A factor is a plain number. */
    static final Set<Operator> ADDITIVE = Set.of(Builtin.PLUS, Builtin.MINUS, Builtin.MODULO);

    /** Equality is not among them, since the keys of associations match as they are stored. */
    private static final Set<Operator> WEIGHING =
            Set.of(Builtin.LT, Builtin.LTE, Builtin.GT, Builtin.GTE, Builtin.COALESCE, Builtin.CASE);

    private static final String STORED = " To compute with the stored numbers, use cast(...).";

    private Amounts() {}

    /** Refuses arithmetic whose result no converter could read. */
    static void check(Operator operator, List<Typed> operands, Function<Typed, String> place) {
        Typed first = operands.get(0);
        if (operator == Builtin.AVG && type(first).converted()) {
            throw new UsageException("The converter of " + place.apply(first) + " cannot read a mean, which may lie"
                    + " between two stored values. Read sum() and count(), and divide them." + STORED);
        }
        if (operator == Builtin.SUM && type(first).converted() && !rescales(first)) {
            throw new UsageException("A sum is a number, but " + place.apply(first) + " is converted to "
                    + type(first).javaType().getSimpleName() + "." + STORED);
        }
        if (operands.size() < 2 || operands.get(1).term() instanceof Term.Parameter) {
            return;
        }
        Typed second = operands.get(1);
        if (!ADDITIVE.contains(operator) && rescales(second)) {
            throw new UsageException(operator.name() + " needs a plain number on its right, but " + place.apply(second)
                    + " has a converter." + (operator == Builtin.TIMES && !rescales(first) ? " Put it first." : "")
                    + STORED);
        }
    }

    /** Refuses to add, rank or choose among converted and plain numbers. A value takes the type that it meets. */
    static void checkAlike(Operator operator, List<Typed> operands, Function<Typed, String> place) {
        if (!ADDITIVE.contains(operator) && !WEIGHING.contains(operator)) {
            return;
        }
        Typed first = null;
        for (Typed operand : operands) {
            if (Conversions.isNumber(type(operand).javaType()) && !(operand.term() instanceof Term.Parameter)) {
                first = first == null ? operand : first;
                requireAlike(operator.name(), first, operand, place);
            }
        }
    }

    /** Refuses a new value in other units than its attribute's, unless it is meant as the stored number. */
    static void checkAssigned(Typed attribute, Typed value, Function<Typed, String> place) {
        boolean stored = value.term() instanceof Term.Fragment
                || (value.term() instanceof Term.Call call
                        && (call.operator() == Builtin.CAST || !(call.operator() instanceof Builtin)));
        if (!stored) {
            requireAlike("An assignment", attribute, value, place);
        }
    }

    private static void requireAlike(String use, Typed one, Typed other, Function<Typed, String> place) {
        if (rescales(one) != rescales(other)) {
            throw new UsageException(use + " needs amounts of one kind, but only "
                    + place.apply(rescales(one) ? one : other) + " has a converter." + STORED);
        }
    }

    /** Returns the type of the sum of a converted number. */
    static MappedType sum(Typed amount) {
        MappedType each = type(amount);
        return new MappedType(
                BigDecimal.class,
                BigDecimal.class,
                each.stored(),
                total -> Conversions.convert(Objects.requireNonNull(each.fromStored(total)), BigDecimal.class),
                total -> Objects.requireNonNull(each.toStored(total)),
                true);
    }

    /** Returns the type of arithmetic on a whole number and a fraction, with an error that names the remedy. */
    static MappedType whole(MappedType result) {
        UnaryOperator<Object> reader = value -> {
            try {
                return Objects.requireNonNull(result.fromStored(value));
            } catch (ConversionException lost) {
                throw new ConversionException("arithmetic has the type of its left side, here "
                        + result.javaType().getSimpleName() + ", which cannot hold this result. Put the decimal first,"
                        + " or begin with cast(BigDecimal.class)");
            }
        };
        return new MappedType(
                result.genericType(), result.javaType(), result.stored(), reader, result.writer(), result.converted());
    }

    /** Tells whether a converter makes another number of the stored one, as it makes euros of cents. */
    static boolean rescales(Typed operand) {
        return type(operand).converted() && Conversions.isNumber(type(operand).javaType());
    }

    private static MappedType type(Typed operand) {
        return (MappedType) operand.type();
    }
}
