package dev.rom.sql.internal.render;

import dev.rom.core.schema.StoredType;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Join;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Questions about terms and queries as a whole. */
public final class Terms {
    public static final StoredType BOOLEAN = StoredType.of(Boolean.class);

    private Terms() {}

    /** Visits a term, and every term and {@link From} inside it, subqueries included. */
    public static void walk(@Nullable Term term, Consumer<Object> visitor) {
        if (term == null) {
            return;
        }
        visitor.accept(term);
        if (term instanceof Term.Call call) {
            call.arguments().forEach(inner -> walk(inner, visitor));
        } else if (term instanceof Term.Fragment fragment) {
            fragment.arguments().forEach(inner -> walk(inner, visitor));
        } else if (term instanceof Term.Subquery subquery) {
            walk(subquery.select(), visitor);
        } else if (term instanceof Term.Selected selected) {
            walk(selected.term(), visitor);
        } else if (term instanceof Term.Over over) {
            walk(over.function(), visitor);
            over.partition().forEach(inner -> walk(inner, visitor));
            over.order().forEach(sort -> walk(sort.term(), visitor));
        }
    }

    private static void walk(Select select, Consumer<Object> visitor) {
        walk(select.from(), visitor);
        for (Join join : select.joins()) {
            walk(join.from(), visitor);
            walk(join.on(), visitor);
        }
        select.outputs().forEach(output -> walk(output.term(), visitor));
        select.groupBy().forEach(term -> walk(term, visitor));
        select.order().forEach(sort -> walk(sort.term(), visitor));
        Stream.of(select.where(), select.having(), select.limit(), select.offset())
                .forEach(term -> walk(term, visitor));
    }

    private static void walk(From from, Consumer<Object> visitor) {
        visitor.accept(from);
        Source source = from.source();
        if (source instanceof Source.Derived derived) {
            walk(derived.select(), visitor);
        } else if (source instanceof Source.Union union) {
            walk(union.left(), visitor);
            walk(union.right(), visitor);
        } else if (source instanceof Source.Native text) {
            walk(text.text(), visitor);
        } else if (source instanceof Source.Common common) {
            walk(common.select(), visitor);
            if (common.step() != null) {
                walk(common.step(), visitor);
            }
        }
    }

    /** Returns what is of a kind inside a term. */
    public static <T> List<T> find(@Nullable Term term, Class<T> kind) {
        List<T> found = new ArrayList<>();
        walk(term, node -> {
            if (kind.isInstance(node)) {
                found.add(kind.cast(node));
            }
        });
        return found;
    }

    /** Returns the names of the tables that a query reads. */
    static Set<String> tables(Select select) {
        Set<String> names = new HashSet<>();
        walk(select, node -> {
            if (node instanceof From from && from.source() instanceof Source.Stored stored) {
                names.add(stored.schema().dataset().name());
            }
        });
        return names;
    }

    /** Tells whether a source reads one outside itself. */
    static boolean isCorrelated(From source) {
        Set<Integer> declared = new HashSet<>();
        Set<Integer> read = new HashSet<>();
        walk(source, node -> {
            if (node instanceof From from) {
                declared.add(from.id());
            } else if (node instanceof Term.Read column) {
                read.add(column.from());
            }
        });
        return !declared.containsAll(read);
    }

    /** Returns the first index after all arguments that the assignments and the condition use. */
    public static int arity(List<Change.Put> puts, @Nullable Term condition) {
        int[] arity = {0};
        Consumer<Object> visitor = node -> {
            if (node instanceof Term.Parameter one) {
                arity[0] = Math.max(arity[0], one.index() + 1);
            } else if (node instanceof Term.Parameters many) {
                arity[0] = Math.max(arity[0], many.index() + 1);
            }
        };
        puts.forEach(put -> walk(put.value(), visitor));
        walk(condition, visitor);
        return arity[0];
    }

    /** Returns the conditions that must all hold for this one to hold. */
    public static List<Term> conjuncts(@Nullable Term condition) {
        if (condition instanceof Term.Call call && call.operator() == Builtin.AND) {
            return call.arguments().stream()
                    .flatMap(term -> conjuncts(term).stream())
                    .toList();
        }
        return condition == null ? List.of() : List.of(condition);
    }

    public static Term all(List<Term> conditions) {
        return conditions.size() == 1 ? conditions.get(0) : new Term.Call(Builtin.AND, conditions, BOOLEAN);
    }

    /**
     * Returns the column and the two bounds if the conditions from a position on begin with a closed range of numbers, and
     * otherwise nothing. H2 checks {@code BETWEEN} faster than two comparisons. For other types MySQL compares it differently.
     */
    static List<Term> range(List<Term> conditions, int at) {
        if (at + 1 < conditions.size()
                && conditions.get(at) instanceof Term.Call low
                && conditions.get(at + 1) instanceof Term.Call high
                && bounds(low, Builtin.GTE)
                && bounds(high, Builtin.LTE)
                && low.arguments().get(0).equals(high.arguments().get(0))) {
            return List.of(
                    low.arguments().get(0),
                    low.arguments().get(1),
                    high.arguments().get(1));
        }
        return List.of();
    }

    private static boolean bounds(Term.Call call, Builtin operator) {
        return call.operator() == operator
                && call.arguments().get(0) instanceof Term.Read column
                && Number.class.isAssignableFrom(column.type().javaType())
                && call.arguments().get(1) instanceof Term.Parameter bound
                && bound.type().equals(column.type());
    }
}
