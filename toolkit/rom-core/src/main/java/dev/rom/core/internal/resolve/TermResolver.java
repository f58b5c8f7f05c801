package dev.rom.core.internal.resolve;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Ordering;
import dev.rom.core.internal.query.Selection;
import dev.rom.core.internal.type.Conversions;
import dev.rom.core.internal.type.MappedType;
import dev.rom.core.internal.type.Types;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.StoredType;
import dev.rom.core.schema.ValueType;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Capability;
import dev.rom.core.spi.Operator;
import dev.rom.core.spi.Sort;
import dev.rom.core.spi.Term;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Types expressions, and gives each value the type of what it meets. */
final class TermResolver {
    private static final Set<Operator> COMPARISONS =
            Set.of(Builtin.EQ, Builtin.NE, Builtin.LT, Builtin.LTE, Builtin.GT, Builtin.GTE, Builtin.IN);
    private static final Set<Operator> CONDITIONS = Set.of(
            Builtin.TRUE,
            Builtin.FALSE,
            Builtin.AND,
            Builtin.OR,
            Builtin.NOT,
            Builtin.IS_NULL,
            Builtin.EXISTS,
            Builtin.LIKE,
            Builtin.ILIKE);
    private static final Set<Operator> ARITHMETIC = Set.of(
            Builtin.PLUS,
            Builtin.MINUS,
            Builtin.TIMES,
            Builtin.DIVIDE,
            Builtin.MODULO,
            Builtin.ABS,
            Builtin.SUM,
            Builtin.AVG);
    private static final Set<Operator> TEXTUAL =
            Set.of(Builtin.LIKE, Builtin.ILIKE, Builtin.LOWER, Builtin.UPPER, Builtin.LENGTH);
    private static final Set<Operator> NEVER_NULL = Set.of(
            Builtin.COUNT,
            Builtin.COUNT_DISTINCT,
            Builtin.ROW_NUMBER,
            Builtin.RANK,
            Builtin.DENSE_RANK,
            Builtin.IS_NULL,
            Builtin.EXISTS);

    private final Resolver resolver;
    private final Types types;
    /** By slot, what a value that stands alone is to be like. */
    private final Map<Integer, Typed> likened = new HashMap<>();

    private Capability computing = Capability.COMPUTE;

    TermResolver(Resolver resolver, Types types) {
        this.resolver = resolver;
        this.types = types;
    }

    /** Resolves the new value of an attribute. */
    Term assigned(Node node, Typed attribute, Scope scope) {
        if (node instanceof Node.Slot slot) {
            return resolver.slots().single(slot, attribute.type(), false, place(attribute));
        }
        computing = Capability.UPDATE_EXPRESSION;
        Typed value = resolve(node, scope, attribute);
        Amounts.checkAssigned(attribute, value, this::place);
        Term term = value.term();
        computing = Capability.COMPUTE;
        if (!(term instanceof Term.Incoming)) {
            resolver.require(Capability.UPDATE_EXPRESSION);
        }
        return term;
    }

    /** Gives a value that stands alone the type of an attribute, wherever the statement uses it. */
    void liken(Node.Slot slot, Field field) {
        likened.put(slot.index(), new Typed(new Term.Read(0, field), field.type(), true));
    }

    Typed resolve(Node node, Scope scope) {
        if (node instanceof Node.Ref ref) {
            return ref(ref, scope);
        } else if (node instanceof Node.Slot slot) {
            return slot(slot, likened.get(slot.index()), false);
        } else if (node instanceof Node.Call call) {
            return call(call, scope, null);
        } else if (node instanceof Node.Fragment fragment) {
            resolver.require(Capability.NATIVE);
            ValueType type = types.free(fragment.type(), null);
            List<Term> arguments = fragment.arguments().stream()
                    .map(argument -> resolve(argument, scope).term())
                    .toList();
            return new Typed(new Term.Fragment(fragment.text(), arguments, type.stored()), type, true);
        } else if (node instanceof Node.Sub sub) {
            resolver.require(Capability.SUBQUERY);
            Resolver.Inner inner = resolver.inner(sub.query(), scope);
            return new Typed(
                    new Term.Subquery(inner.select()), inner.fields().get(0).type(), true);
        } else if (node instanceof Node.Over over) {
            resolver.require(Capability.WINDOW);
            Typed function = resolve(over.function(), scope);
            List<Term> partition = over.partition().stream()
                    .map(key -> resolve(key, scope).term())
                    .toList();
            List<Sort> order =
                    over.order().stream().map(key -> sort(key, scope)).toList();
            return new Typed(
                    new Term.Over(function.term(), partition, order, over.frame()),
                    function.type(),
                    function.nullable());
        }
        Typed attribute = ref(((Node.Incoming) node).attribute(), scope);
        if (!resolver.isUpsert() || !(attribute.term() instanceof Term.Read read)) {
            throw new UsageException("incoming() of " + place(attribute) + " means something only in an upsert.");
        }
        return new Typed(new Term.Incoming(read.field()), attribute.type(), true);
    }

    /** A choice among values has no attribute to take a type from, but the one that it is assigned to or compared with. */
    private Typed resolve(Node node, Scope scope, @Nullable Typed target) {
        return node instanceof Node.Call call && call.operator() == Builtin.CASE
                ? call(call, scope, target)
                : resolve(node, scope);
    }

    Sort sort(Ordering ordering, Scope scope) {
        Typed key = resolve(ordering.node(), scope);
        Sort.Nulls nulls = ordering.nullsFirst() ? Sort.Nulls.FIRST : Sort.Nulls.LAST;
        return new Sort(key.term(), ordering.descending(), key.nullable() ? nulls : Sort.Nulls.NONE);
    }

    private Typed ref(Node.Ref ref, Scope scope) {
        Entry entry = scope.entry(ref.qualifier());
        if (entry.find(ref.name()).isEmpty()) {
            for (Selection output : scope.named) {
                if (output.name().equals(ref.name()) && !output.node().equals(ref)) {
                    return resolve(output.node(), scope);
                }
            }
        }
        return entry.get(ref.name());
    }

    private Typed slot(Node.Slot slot, @Nullable Typed beside, boolean compared) {
        ValueType type = beside == null ? types.free(slot.type(), null) : beside.type();
        Term term = slot.list()
                ? resolver.slots().list(slot, List.of(type), place(beside))
                : resolver.slots().single(slot, type, compared, place(beside));
        return new Typed(term, type, true);
    }

    private Typed call(Node.Call call, Scope scope, @Nullable Typed target) {
        Operator operator = call.operator();
        List<Node> nodes = call.arguments();
        List<@Nullable Typed> known = new ArrayList<>(nodes.size());
        Typed context = null;
        for (int i = 0; i < nodes.size(); i++) {
            boolean isTest = operator == Builtin.CASE && i % 2 == 0 && i < nodes.size() - 1;
            // Numbers compare across types, so a choice among them keeps its own.
            boolean meets = COMPARISONS.contains(operator)
                    && context != null
                    && !Conversions.isNumber(context.type().javaType());
            Typed like = meets ? context : isTest ? null : target;
            Typed argument = nodes.get(i) instanceof Node.Slot ? null : resolve(nodes.get(i), scope, like);
            context = context == null && !isTest ? argument : context;
            known.add(argument);
        }
        context = context == null ? target : context;
        List<Typed> arguments = new ArrayList<>(nodes.size());
        for (int i = 0; i < nodes.size(); i++) {
            Typed argument = known.get(i);
            arguments.add(argument != null ? argument : operand((Node.Slot) nodes.get(i), call, context, arguments));
        }
        check(operator, arguments);
        ValueType type = resultType(call, context, arguments);
        List<Term> terms = arguments.stream().map(Typed::term).toList();
        return new Typed(new Term.Call(operator, terms, type.stored()), type, !NEVER_NULL.contains(operator));
    }

    private Typed operand(Node.Slot slot, Node.Call call, @Nullable Typed context, List<Typed> before) {
        Operator operator = call.operator();
        if (operator == Builtin.IN && slot.list()) {
            List<ValueType> key = before.stream().map(Typed::type).toList();
            return new Typed(resolver.slots().list(slot, key, place(context)), key.get(0), false);
        }
        boolean compared = COMPARISONS.contains(operator);
        boolean alike = compared
                || operator == Builtin.COALESCE
                || operator == Builtin.CASE
                || slot.typing() != Node.Typing.OWN
                || (Amounts.ADDITIVE.contains(operator)
                        && context != null
                        && ((MappedType) context.type()).converted());
        if (alike && context == null && !before.isEmpty() && operator != Builtin.CASE) {
            return slot(slot, before.get(0), compared);
        }
        return slot(slot, alike ? context : null, compared && context != null);
    }

    private ValueType resultType(Node.Call call, @Nullable Typed context, List<Typed> arguments) {
        Operator operator = call.operator();
        if (operator == Builtin.SUM && Amounts.rescales(arguments.get(0))) {
            return Amounts.sum(arguments.get(0));
        }
        if (operator == Builtin.SUM
                && arguments.get(0).type().stored().javaType() == BigDecimal.class
                && arguments.get(0).type().javaType() == BigDecimal.class) {
            return arguments.get(0).type(); // keeps the column's scale where the store has no decimals
        }
        Class<?> declared = call.type();
        if (declared != null && (operator != Builtin.CASE || context == null)) {
            return types.free(declared, null);
        }
        if (!ARITHMETIC.contains(operator)) {
            return (context != null ? context : arguments.get(0)).type();
        }
        List<Class<?>> classes = arguments.stream()
                .<Class<?>>map(argument -> argument.type().stored().javaType())
                .toList();
        Class<?> widest = classes.stream().allMatch(type -> Conversions.isWhole(type) && type != BigInteger.class)
                ? Long.class
                : classes.contains(Double.class) || classes.contains(Float.class) ? Double.class : BigDecimal.class;
        MappedType first = (MappedType) arguments.get(0).type();
        if (first.converted()) {
            return first.storedAs(StoredType.of(widest));
        }
        MappedType result = types.declared(StoredType.of(widest), first.javaType(), null);
        if (result == null) {
            return types.free(widest, null);
        }
        return Conversions.isWhole(first.javaType()) && widest != Long.class ? Amounts.whole(result) : result;
    }

    private void check(Operator operator, List<Typed> arguments) {
        if (operator instanceof Operator.Named) {
            resolver.require(Capability.NATIVE);
        } else if (operator.aggregates()) {
            if (operator != Builtin.COUNT || !arguments.isEmpty()) {
                resolver.require(Capability.AGGREGATE);
            }
        } else if (operator instanceof Builtin && !COMPARISONS.contains(operator) && !CONDITIONS.contains(operator)) {
            resolver.require(computing);
        }
        for (Typed argument : arguments) {
            StoredType stored = argument.type().stored();
            boolean unfit = stored.javaType() != Object.class
                    && ((TEXTUAL.contains(operator) && stored.javaType() != String.class)
                            || (ARITHMETIC.contains(operator) && !Conversions.isNumber(stored.javaType())));
            if (unfit) {
                throw new UsageException(operator.name() + " needs " + (TEXTUAL.contains(operator) ? "text" : "numbers")
                        + ", but " + place(argument) + " is " + stored.name() + ". Use cast(...).");
            }
        }
        if (ARITHMETIC.contains(operator)) {
            Amounts.check(operator, arguments, this::place);
        }
        Amounts.checkAlike(operator, arguments, this::place);
        boolean several = operator == Builtin.IN
                && arguments.get(arguments.size() - 1).term() instanceof Term.Subquery subquery
                && subquery.select().outputs().size() != arguments.size() - 1;
        if (several) {
            throw new UsageException("The subquery that " + place(arguments.get(0)) + " is looked up in must select "
                    + "exactly one attribute. Add select(...) to it.");
        }
    }

    private String place(@Nullable Typed typed) {
        String what = typed != null && typed.term() instanceof Term.Read read
                ? "attribute '" + read.field().name() + "'"
                : "an expression";
        return what + " in a statement on " + resolver.root().describe();
    }
}
