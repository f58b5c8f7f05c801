package dev.rom.elasticsearch.internal;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.internal.document.Reported;
import dev.rom.core.internal.document.Scalar;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.util.RawValue;

/** Translates a condition to a query. A comparison with null is neither true nor false, as in SQL. */
record Conditions(Documents documents, @Nullable Object[] arguments) {
    /** Elasticsearch's default limit for one terms query. */
    private static final int MOST_TERMS = 65_536;

    ObjectNode query(@Nullable Term condition) {
        if (condition == null) {
            return constant(true);
        }
        return SearchOperator.occursIn(condition)
                ? where(condition, true)
                : bool("filter", List.of(where(condition, true)));
    }

    /** Returns the query for the documents for which a condition is true, or for those for which it is false. */
    private ObjectNode where(Term condition, boolean truth) {
        if (!(condition instanceof Term.Call call)) {
            int position = documents.attribute(condition, "test");
            return Json.object("term", Json.object(documents.exactField(position), truth));
        }
        List<Term> terms = call.arguments();
        if (call.operator() instanceof SearchOperator operator && operator != SearchOperator.SCORE) {
            return truth ? search(operator, terms) : not(search(operator, terms));
        } else if (!(call.operator() instanceof Builtin operator)) {
            throw unsupported(call);
        } else {
            return switch (operator) {
                case TRUE, FALSE -> constant((operator == Builtin.TRUE) == truth);
                case NOT -> where(terms.get(0), !truth);
                case AND, OR -> (operator == Builtin.OR) == truth ? any(terms, truth) : all(terms, truth);
                case IS_NULL -> {
                    ObjectNode present = documents.present(documents.attribute(terms.get(0), "test"));
                    yield truth ? not(present) : present;
                }
                case IN -> in(call, truth);
                case EQ, NE, LT, LTE, GT, GTE, LIKE, ILIKE -> compared(operator, call, truth);
                default -> throw unsupported(call);
            };
        }
    }

    private ObjectNode search(SearchOperator operator, List<Term> terms) {
        String text = Scalar.TEXT.text(
                Objects.requireNonNull(arguments[((Term.Parameter) terms.get(terms.size() - 1)).index()]));
        if (operator == SearchOperator.NATIVE) {
            return Json.object().putRawValue("bool", new RawValue("{\"must\":" + text + "}"));
        }
        String field = documents.wordsField(documents.attribute(terms.get(0), "search"));
        return operator == SearchOperator.MATCH_PHRASE
                ? Json.object("match_phrase", Json.object(field, text))
                : Json.object(
                        "match",
                        Json.object(
                                field,
                                Json.object("query", text)
                                        .put("operator", operator == SearchOperator.MATCH ? "or" : "and")));
    }

    private ObjectNode all(List<Term> terms, boolean truth) {
        ObjectNode clauses = Json.object();
        for (Term term : terms) {
            clauses.withArrayProperty(SearchOperator.occursIn(term) ? "must" : "filter")
                    .add(where(term, truth));
        }
        return Json.object("bool", clauses);
    }

    /** Equalities on one attribute become one clause, since Elasticsearch limits the number of clauses. */
    private ObjectNode any(List<Term> terms, boolean truth) {
        Map<Integer, List<Object>> listed = new LinkedHashMap<>();
        List<ObjectNode> clauses = new ArrayList<>();
        for (Term term : terms) {
            if (term instanceof Term.Call call
                    && call.operator() == (truth ? Builtin.EQ : Builtin.NE)
                    && call.arguments().get(1) instanceof Term.Parameter parameter
                    && arguments[parameter.index()] != null) {
                listed.computeIfAbsent(
                                documents.attribute(call.arguments().get(0), "compare"), unseen -> new ArrayList<>())
                        .add(arguments[parameter.index()]);
            } else {
                clauses.add(
                        SearchOperator.occursIn(term)
                                ? where(term, truth)
                                : bool("filter", List.of(where(term, truth))));
            }
        }
        listed.forEach((position, values) -> clauses.add(bool("filter", List.of(among(position, values)))));
        return bool("should", clauses);
    }

    private ObjectNode compared(Builtin operator, Term.Call call, boolean truth) {
        int position = documents.attribute(call.arguments().get(0), "compare");
        if (!(call.arguments().get(1) instanceof Term.Parameter parameter)) {
            throw unsupported(call);
        }
        String field = documents.exactField(position);
        Object operand = arguments[parameter.index()];
        if (operand == null) {
            return constant(false);
        }
        Object value = documents.exactValue(position, operand);
        ObjectNode holds =
                switch (operator) {
                    case EQ, NE -> Json.object("term", Json.object(field, value));
                    case LIKE -> Patterns.like(field, (String) value);
                    case ILIKE -> Patterns.likeIgnoringCase(field, (String) value);
                    default ->
                        Json.object(
                                "range",
                                Json.object(field, Json.object(operator.name().toLowerCase(Locale.ROOT), value)));
                };
        return truth == (operator != Builtin.NE) ? holds : other(position, holds);
    }

    private ObjectNode in(Term.Call call, boolean truth) {
        Term.Parameters list =
                (Term.Parameters) call.arguments().get(call.arguments().size() - 1);
        List<Integer> positions = call.arguments().stream()
                .limit(list.types().size())
                .map(term -> documents.attribute(term, "compare"))
                .toList();
        List<?> values = (List<?>) Objects.requireNonNull(arguments[list.index()]);
        if (values.isEmpty()) {
            return constant(!truth);
        } else if (positions.size() == 1) {
            return truth ? among(positions.get(0), values) : other(positions.get(0), among(positions.get(0), values));
        }
        List<ObjectNode> tuples = new ArrayList<>();
        for (Object tuple : values) {
            List<ObjectNode> parts = new ArrayList<>();
            for (int i = 0; i < positions.size(); i++) {
                ObjectNode equal = among(positions.get(i), List.of(((Object[]) tuple)[i]));
                parts.add(truth ? equal : other(positions.get(i), equal));
            }
            tuples.add(bool(truth ? "filter" : "should", parts));
        }
        return bool(truth ? "should" : "filter", tuples);
    }

    private ObjectNode among(int position, List<?> values) {
        return terms(
                documents.exactField(position),
                values.stream()
                        .map(value -> documents.exactValue(position, value))
                        .toList());
    }

    /** Takes any number of values. For ids too, since Elasticsearch 9 allows an {@code ids} query only 10,000. */
    static ObjectNode terms(String field, List<?> values) {
        List<ObjectNode> chunks = new ArrayList<>();
        for (int from = 0; from < values.size(); from += MOST_TERMS) {
            List<?> chunk = values.subList(from, Math.min(values.size(), from + MOST_TERMS));
            chunks.add(Json.object("terms", Json.object(field, chunk)));
        }
        return chunks.size() == 1 ? chunks.get(0) : bool("should", chunks);
    }

    /** Returns the query for the documents that have a value, but not one that matches. */
    private ObjectNode other(int position, ObjectNode query) {
        return Json.object(
                "bool", Json.object("filter", documents.present(position)).set("must_not", query));
    }

    private UnsupportedCapabilityException unsupported(Term.Call call) {
        return new UnsupportedCapabilityException("Elasticsearch cannot filter " + documents.shape + " by "
                + Reported.describe(call) + ". Compare an attribute with a value, or use nativeQuery(...).");
    }

    private static ObjectNode constant(boolean truth) {
        return Json.object(truth ? "match_all" : "match_none", Json.object());
    }

    private static ObjectNode not(ObjectNode query) {
        return bool("must_not", List.of(query));
    }

    static ObjectNode bool(String occurrence, List<ObjectNode> clauses) {
        return Json.object("bool", Json.object(occurrence, Json.array(clauses)));
    }
}
