package dev.rom.redis.internal;

import dev.rom.core.internal.document.Scalar;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Term;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out what a condition says about one attribute, under three-valued logic. */
record Bounds(Keyspace keyspace, int position, @Nullable Object[] arguments) {
    /** Returns the values for which a condition is true, or those for which it is false. */
    Ranges where(Term condition, boolean truth) {
        if (isOwn(condition) && keyspace.shape.scalar(position) == Scalar.BOOLEAN) {
            return point(truth);
        }
        if (!(condition instanceof Term.Call call) || !(call.operator() instanceof Builtin operator)) {
            return Ranges.UNKNOWN;
        }
        List<Term> terms = call.arguments();
        return switch (operator) {
            case TRUE, FALSE -> (operator == Builtin.TRUE) == truth ? Ranges.ALL : Ranges.NONE;
            case NOT -> where(terms.get(0), !truth);
            case AND, OR -> {
                List<Ranges> each =
                        terms.stream().map(term -> where(term, truth)).toList();
                yield (operator == Builtin.OR) == truth
                        ? Ranges.anyOf(each)
                        : each.stream().reduce(Ranges.ALL, Ranges::and);
            }
            case IS_NULL -> !isOwn(terms.get(0)) ? Ranges.UNKNOWN : truth ? point(null) : Ranges.NONE.otherValues();
            case IN -> in(terms, truth);
            case EQ, NE, LT, LTE, GT, GTE, LIKE ->
                isOwn(terms.get(0)) && terms.get(1) instanceof Term.Parameter parameter
                        ? compared(operator, arguments[parameter.index()], truth)
                        : Ranges.UNKNOWN;
            default -> Ranges.UNKNOWN;
        };
    }

    private Ranges compared(Builtin operator, @Nullable Object operand, boolean truth) {
        if (operand == null) {
            return Ranges.NONE;
        } else if (operator == Builtin.LIKE) {
            return like((String) operand, truth);
        }
        String value = keyspace.value(position, operand);
        Ranges holds =
                switch (operator) {
                    case LT -> Ranges.between("", value);
                    case LTE -> Ranges.between("", value + Octets.AFTER);
                    case GT -> Ranges.between(value + Octets.AFTER, Octets.NULL);
                    case GTE -> Ranges.between(value, Octets.NULL);
                    default -> Ranges.between(value, value + Octets.AFTER);
                };
        return truth == (operator != Builtin.NE) ? holds : holds.otherValues();
    }

    private Ranges in(List<Term> terms, boolean truth) {
        int width = terms.size() - 1;
        int part = IntStream.range(0, width)
                .filter(i -> isOwn(terms.get(i)))
                .findFirst()
                .orElse(-1);
        if (part < 0 || !(terms.get(width) instanceof Term.Parameters list) || (width > 1 && !truth)) {
            return Ranges.UNKNOWN;
        }
        List<?> values = (List<?>) Objects.requireNonNull(arguments[list.index()]);
        Ranges listed = Ranges.of(values.stream()
                .map(value ->
                        Ranges.Range.point(keyspace.value(position, width == 1 ? value : ((Object[]) value)[part])))
                .toList());
        if (truth) {
            return width == 1 ? listed : listed.roughly();
        }
        return values.isEmpty() ? new Ranges(Ranges.ALL.parts(), true, true) : listed.otherValues();
    }

    /** An index serves the literal text that a pattern begins with. */
    private Ranges like(String pattern, boolean truth) {
        StringBuilder literal = new StringBuilder();
        int at = 0;
        while (at < pattern.length() && pattern.charAt(at) != '%' && pattern.charAt(at) != '_') {
            at += pattern.charAt(at) == '\\' && at + 1 < pattern.length() ? 1 : 0;
            literal.append(pattern.charAt(at++));
        }
        String start = keyspace.value(position, literal.toString());
        Ranges holds = Ranges.between(start, start + (at == pattern.length() ? Octets.AFTER : Octets.NULL));
        if (at == pattern.length() || pattern.substring(at).equals("%")) {
            return truth ? holds : holds.otherValues();
        }
        return truth && !start.isEmpty() ? holds.roughly() : Ranges.UNKNOWN;
    }

    private Ranges point(@Nullable Object value) {
        return Ranges.of(List.of(Ranges.Range.point(keyspace.value(position, value))));
    }

    private boolean isOwn(Term term) {
        return keyspace.shape.position(term) == position;
    }
}
