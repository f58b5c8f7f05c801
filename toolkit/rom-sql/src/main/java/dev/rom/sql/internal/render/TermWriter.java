package dev.rom.sql.internal.render;

import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import dev.rom.core.schema.StoredType;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Frame;
import dev.rom.core.spi.Operator;
import dev.rom.core.spi.Sort;
import dev.rom.core.spi.Term;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.dialect.SqlType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes the expressions of one statement. */
final class TermWriter {
    /** SQLite parses a chain of conditions into a tree as deep as it is long, and allows a depth of 1,000. */
    private static final int LONGEST_CHAIN = 32;

    private static final Pattern OPENS_LIST = Pattern.compile("(?i)\\b(NOT\\s+)?IN\\s*\\(\\s*$");
    private static final Pattern CLOSES_LIST = Pattern.compile("^\\s*\\)");
    private static final Pattern NULL_TEST = Pattern.compile("(?i)^\\s*IS\\s+(NOT\\s+)?NULL\\b");
    private static final Pattern STARTS_OPERAND = Pattern.compile("(?i)(^|\\(|\\b(AND|OR|NOT|WHERE|WHEN|ON))\\s*$");

    private final Renderer renderer;
    private final Dialect dialect;
    private final Scope scope;
    private final SelectWriter queries;
    private final Schema schema;
    private final Set<Term.Parameters> lookedUp = new HashSet<>();

    TermWriter(Renderer renderer, Scope scope, SelectWriter queries, Schema schema) {
        this.renderer = renderer;
        this.dialect = renderer.dialect();
        this.scope = scope;
        this.queries = queries;
        this.schema = schema;
    }

    /** Writes a term that is safe as an operand, and whose type the database can tell. */
    void write(Sql out, Term term) {
        if (term instanceof Term.Read read) {
            out.add(scope.qualifier(read.from())).add(".").add(scope.column(read));
        } else if (term instanceof Term.Parameter parameter) {
            parameter(out, parameter, true);
        } else if (term instanceof Term.Parameters list) {
            list(out, list, ListSlot.Form.BARE);
        } else if (term instanceof Term.Call call) {
            call(out, call, true);
        } else if (term instanceof Term.Fragment fragment) {
            raw(out.add("("), fragment);
            out.add(")");
        } else if (term instanceof Term.Subquery subquery) {
            queries.nested(out, subquery.select());
        } else if (term instanceof Term.Over over) {
            over(out, over);
        } else if (term instanceof Term.Selected selected) {
            write(out, selected.term());
        } else {
            incoming(out, ((Term.Incoming) term).field());
        }
    }

    /** Writes a term that nothing binds to, such as a whole condition. */
    void whole(Sql out, Term term) {
        if (term instanceof Term.Call call) {
            call(out, call, false);
        } else {
            write(out, term);
        }
    }

    /** Writes a term whose type the database learns from what stands beside it. */
    void inContext(Sql out, Term term) {
        if (term instanceof Term.Parameter parameter) {
            parameter(out, parameter, false);
        } else {
            write(out, term);
        }
    }

    /** Writes a programmer's SQL. */
    void raw(Sql out, Term.Fragment fragment) {
        List<String> text = new ArrayList<>(fragment.text());
        List<String> functions = RawText.functions(text);
        for (int i = 0; i < fragment.arguments().size(); i++) {
            Term argument = fragment.arguments().get(i);
            Matcher opens = OPENS_LIST.matcher(text.get(i));
            Matcher closes = CLOSES_LIST.matcher(text.get(i + 1));
            if (argument instanceof Term.Parameters list && opens.find() && closes.find()) {
                out.add(escape(text.get(i).substring(0, opens.start())));
                list(out, list, opens.group(1) == null ? ListSlot.Form.IN : ListSlot.Form.NOT_IN);
                text.set(i + 1, text.get(i + 1).substring(closes.end()));
            } else if (argument instanceof Term.Parameter value
                    && NULL_TEST.matcher(text.get(i + 1)).find()
                    && STARTS_OPERAND.matcher(text.get(i)).find()) {
                nullness(out.add(escape(text.get(i))), value);
            } else if (Number.class.isAssignableFrom(argument.type().javaType())
                    && RawText.isArithmetic(text.get(i), text.get(i + 1))) {
                // H2 would round a fraction to the type of the whole number beside it.
                write(out.add(escape(text.get(i))), argument);
            } else if (argument instanceof Term.Parameter value && needsTypes(functions.get(i), value)) {
                SqlType type = renderer.type(value.type());
                SqlType stated =
                        type.javaType() == Object.class ? dialect.types().of(String.class) : type;
                out.add(escape(text.get(i))).add(stated.placeholder(true), new Slot.Value(value.index(), type));
            } else {
                inContext(out.add(escape(text.get(i))), argument);
            }
        }
        String last = text.get(text.size() - 1);
        out.add(escape(last)).add(RawText.ending(last));
    }

    /** A dialect spells a function by name if the database cannot infer the types of its arguments. */
    private boolean needsTypes(String function, Term argument) {
        Term.Call call = new Term.Call(new Operator.Named(function, false), List.of(argument), argument.type());
        return !function.isEmpty() && dialect.operators().spell(call) != null;
    }

    void window(Sql out, List<Term> partition, List<Sort> order, @Nullable Frame frame) {
        out.add(" OVER (");
        if (!partition.isEmpty()) {
            out.add("PARTITION BY ").each(partition, ", ", term -> write(out, term));
        }
        if (!order.isEmpty()) {
            out.add(partition.isEmpty() ? "ORDER BY " : " ORDER BY ");
            out.each(order, ", ", sort -> sort(out, sort, () -> write(out, sort.term())));
        }
        if (frame != null) {
            out.add(" ROWS BETWEEN " + bound(frame.preceding(), "PRECEDING"));
            out.add(" AND " + bound(frame.following(), "FOLLOWING"));
        }
        out.add(")");
    }

    /** Writes a key of an order. It says where nulls go only if they would go elsewhere, which keeps indexes usable. */
    void sort(Sql out, Sort sort, Runnable key) {
        if (needsNullRank(sort)) {
            nullRank(out, sort).add(", ");
        }
        key.run();
        out.add(sort.descending() ? " DESC" : "");
        if (!isNatural(sort) && renderer.has(Feature.NULLS_CLAUSE)) {
            out.add(sort.nulls() == Sort.Nulls.FIRST ? " NULLS FIRST" : " NULLS LAST");
        }
    }

    boolean needsNullRank(Sort sort) {
        return !isNatural(sort) && !renderer.has(Feature.NULLS_CLAUSE);
    }

    /** Writes a number that puts a key's nulls in their place. */
    Sql nullRank(Sql out, Sort sort) {
        write(out.add("CASE WHEN "), sort.term());
        return out.add(sort.nulls() == Sort.Nulls.FIRST ? " IS NULL THEN 0 ELSE 1 END" : " IS NULL THEN 1 ELSE 0 END");
    }

    private boolean isNatural(Sort sort) {
        boolean high = (sort.nulls() == Sort.Nulls.FIRST) == sort.descending();
        return sort.nulls() == Sort.Nulls.NONE || renderer.has(high ? Feature.NULLS_SORT_HIGH : Feature.NULLS_SORT_LOW);
    }

    private static String bound(int rows, String side) {
        return rows == 0 ? "CURRENT ROW" : (rows == Integer.MAX_VALUE ? "UNBOUNDED" : rows) + " " + side;
    }

    /** If a dialect spells a function as something around that same function, the window goes to the inner one. */
    private void over(Sql out, Term.Over over) {
        if (over.function() instanceof Term.Call call) {
            Term.Fragment spelt = dialect.operators().spell(call);
            if (spelt != null
                    && spelt.arguments().size() == 1
                    && !spelt.arguments().equals(call.arguments())
                    && spelt.arguments().get(0) instanceof Term.Call inner
                    && inner.operator().equals(call.operator())) {
                Term windowed = new Term.Over(inner, over.partition(), over.order(), over.frame());
                raw(out, new Term.Fragment(spelt.text(), List.of(windowed), spelt.type()));
                return;
            }
        }
        write(out, over.function());
        window(out, over.partition(), over.order(), over.frame());
    }

    private String escape(String text) {
        return renderer.has(Feature.QUESTION_MARK_ESCAPE) ? RawText.escapeQuestionMarks(text) : text;
    }

    private void parameter(Sql out, Term.Parameter parameter, boolean alone) {
        SqlType type = renderer.type(parameter.type());
        out.add(type.placeholder(alone), new Slot.Value(parameter.index(), type));
    }

    /** Binds only whether a value is null, since nothing tells the database its type. */
    private void nullness(Sql out, Term.Parameter parameter) {
        SqlType type = dialect.types().of(Integer.class);
        out.add(
                type.placeholder(true),
                new Slot.Computed(values -> values[parameter.index()] == null ? null : 1, type));
    }

    /** Notes a list whose elements the database will look up in an index. */
    void lookUp(Term.Parameters list) {
        lookedUp.add(list);
    }

    private void list(Sql out, Term.Parameters list, ListSlot.Form form) {
        List<SqlType> types = list.types().stream().map(renderer::type).toList();
        out.add("", new ListSlot(dialect, list.index(), types, form));
    }

    private void incoming(Sql out, Field field) {
        Term bound = renderer.incoming(field);
        if (bound == null) {
            out.add("excluded.").add(scope.name(schema, field.column().name()));
        } else {
            write(out, bound);
        }
    }

    private void call(Sql out, Term.Call call, boolean operand) {
        Term.Fragment spelt = dialect.operators().spell(call);
        if (spelt != null) {
            for (int i = 0; i < spelt.arguments().size(); i++) {
                write(out.add(escape(spelt.text().get(i))), spelt.arguments().get(i));
            }
            out.add(escape(spelt.text().get(spelt.arguments().size())));
        } else if (call.operator() instanceof Builtin builtin) {
            Consumer<Sql> infix = infix(builtin, call);
            if (infix == null) {
                function(out, builtin, call);
            } else {
                infix.accept(out.add(operand ? "(" : ""));
                out.add(operand ? ")" : "");
            }
        } else if (call.operator() instanceof Operator.Named named) {
            out.add(named.name())
                    .add("(")
                    .each(call.arguments(), ", ", term -> inContext(out, term))
                    .add(")");
        } else {
            throw renderer.unsupported(schema, "the operator " + call.operator().name(), "");
        }
    }

    /** Returns how to write an operator that needs parentheses as an operand, or null for one that does not. */
    private @Nullable Consumer<Sql> infix(Builtin operator, Term.Call call) {
        List<Term> terms = call.arguments();
        return switch (operator) {
            case TRUE -> out -> out.add("1 = 1");
            case FALSE -> out -> out.add("1 = 0");
            case AND, OR -> out -> chain(out, terms, " " + operator + " ");
            case NOT -> out -> not(out, terms.get(0));
            case EQ -> out -> compare(out, terms, " = ");
            case NE -> out -> compare(out, terms, " <> ");
            case LT -> out -> compare(out, terms, " < ");
            case LTE -> out -> compare(out, terms, " <= ");
            case GT -> out -> compare(out, terms, " > ");
            case GTE -> out -> compare(out, terms, " >= ");
            case IS_NULL -> out -> nullTest(out, terms.get(0), " IS NULL");
            case IN -> out -> in(out, terms);
            case LIKE -> out -> compare(out, terms, " LIKE ").add(" ESCAPE '\\'");
            case ILIKE -> out -> template(out, "LOWER({0}) LIKE LOWER({1}) ESCAPE '\\'", terms);
            case PLUS -> out -> template(out, "{0} + {1}", terms);
            case MINUS -> out -> template(out, "{0} - {1}", terms);
            case TIMES -> out -> template(out, "{0} * {1}", terms);
            case DIVIDE -> out -> template(out, dividend(call) + " / {1}", terms);
            case CONCAT -> out -> out.each(terms, " || ", term -> text(out, term));
            default -> null;
        };
    }

    private void function(Sql out, Builtin operator, Term.Call call) {
        List<Term> terms = call.arguments();
        switch (operator) {
            case EXISTS -> write(out.add("EXISTS "), terms.get(0));
            case MODULO -> template(out, "MOD({0}, {1})", terms);
            case LENGTH -> template(out, "CHAR_LENGTH({0})", terms);
            case CAST -> template(out, cast(call.type()), terms);
            case COUNT -> template(out, terms.isEmpty() ? "COUNT(*)" : "COUNT({0})", terms);
            case COUNT_DISTINCT -> template(out, "COUNT(DISTINCT {0})", terms);
            case AVG -> template(out, "AVG(" + cast(StoredType.of(Double.class)) + ")", terms);
            case CASE -> {
                out.add("CASE");
                for (int i = 0; i + 1 < terms.size(); i += 2) {
                    whole(out.add(" WHEN "), terms.get(i));
                    write(out.add(" THEN "), terms.get(i + 1));
                }
                write(out.add(" ELSE "), terms.get(terms.size() - 1));
                out.add(" END");
            }
            default ->
                out.add(operator + "(")
                        .each(terms, ", ", term -> write(out, term))
                        .add(")");
        }
    }

    private String dividend(Term.Call call) {
        Class<?> result = call.type().javaType();
        Class<?> left = call.arguments().get(0).type().javaType();
        boolean wholeResult = result == Integer.class || result == Long.class;
        return !wholeResult && (left == Integer.class || left == Long.class) ? cast(StoredType.of(result)) : "{0}";
    }

    private String cast(StoredType type) {
        String name = renderer.type(type).cast();
        if (name == null) {
            throw renderer.unsupported(schema, "a cast to " + type.name(), "");
        }
        return "CAST({0} AS " + name + ")";
    }

    private void text(Sql out, Term term) {
        template(
                out, term.type().javaType() == String.class ? "{0}" : cast(StoredType.of(String.class)), List.of(term));
    }

    private void template(Sql out, String template, List<Term> terms) {
        out.fill(template, hole -> write(out, terms.get(hole)));
    }

    private boolean isStandard(Term term) {
        return term instanceof Term.Call call && dialect.operators().spell(call) == null;
    }

    private void chain(Sql out, List<Term> terms, String operator) {
        if (terms.size() <= LONGEST_CHAIN) {
            for (int i = 0; i < terms.size(); i++) {
                out.add(i == 0 ? "" : operator);
                List<Term> range = operator.equals(" AND ") ? Terms.range(terms, i) : List.of();
                if (!range.isEmpty() && terms.subList(i, i + 2).stream().allMatch(this::isStandard)) {
                    out.fill("{0} BETWEEN {1} AND {2}", hole -> inContext(out, range.get(hole)));
                    i++;
                } else if (terms.get(i) instanceof Term.Call call) {
                    call(out, call, call.operator() == Builtin.AND || call.operator() == Builtin.OR);
                } else {
                    write(out, terms.get(i));
                }
            }
            return;
        }
        int half = terms.size() / 2;
        chain(out.add("("), terms.subList(0, half), operator);
        chain(out.add(")" + operator + "("), terms.subList(half, terms.size()), operator);
        out.add(")");
    }

    private void not(Sql out, Term term) {
        if (term instanceof Term.Call call && call.operator() == Builtin.IS_NULL) {
            nullTest(out, call.arguments().get(0), " IS NOT NULL");
        } else {
            whole(out.add("NOT ("), term);
            out.add(")");
        }
    }

    private void nullTest(Sql out, Term term, String test) {
        if (term instanceof Term.Parameter parameter) {
            nullness(out, parameter);
        } else {
            write(out, term);
        }
        out.add(test);
    }

    private Sql compare(Sql out, List<Term> terms, String operator) {
        boolean free = terms.stream().allMatch(Term.Parameter.class::isInstance);
        return out.each(terms, operator, term -> {
            if (free) {
                write(out, term);
            } else {
                inContext(out, term);
            }
        });
    }

    private void in(Sql out, List<Term> terms) {
        List<Term> left = terms.subList(0, terms.size() - 1);
        out.add(left.size() > 1 ? "(" : "").each(left, ", ", term -> write(out, term));
        out.add(left.size() > 1 ? ") " : " ");
        Term right = terms.get(terms.size() - 1);
        if (right instanceof Term.Parameters list) {
            list(out, list, lookedUp.contains(list) ? ListSlot.Form.LOOKED_UP : ListSlot.Form.IN);
        } else {
            queries.members(out.add("IN "), ((Term.Subquery) right).select());
        }
    }
}
