package dev.rom.sql.internal.shard;

import dev.rom.core.schema.Field;
import dev.rom.core.schema.StoredType;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Capability;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Sort;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import dev.rom.sql.dialect.Restrictions;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.render.Terms;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Allows what the engine is known to route and merge rightly, and refuses the rest. */
final class ShardRestrictions implements Restrictions {
    /** What Java compares as PostgreSQL does. Not so a UUID, an enum's label, or a time that the driver has cut. */
    private static final Set<Class<?>> COMPARABLE = Set.of(
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigDecimal.class,
            Boolean.class,
            LocalDate.class,
            LocalDateTime.class,
            OffsetDateTime.class,
            Instant.class);

    private static final String ONE_SHARD = "Restrict the view to one value of each sharding column";

    @Override
    public Set<Capability> lacking() {
        return EnumSet.of(
                Capability.JOIN,
                Capability.RIGHT_JOIN,
                Capability.SUBQUERY,
                Capability.WINDOW,
                Capability.UNION,
                Capability.CTE,
                Capability.NATIVE,
                Capability.LIMIT_PER_KEY,
                Capability.INSERT_FROM_SELECT,
                Capability.UNIQUE_KEYS,
                Capability.FOREIGN_KEYS);
    }

    @Override
    public Optional<Objection> to(Select select) {
        if (!(select.from().source() instanceof Source.Stored)) {
            return objection("a NATIVE query", "The engine cannot tell whether it merges one rightly.");
        }
        if (select.outputs().stream().anyMatch(output -> calls(output.term(), Builtin.COUNT_DISTINCT))) {
            return objection("a count of distinct values", "Read the distinct values, and count them.");
        }
        return Spread.of(select.schema())
                .filter(spread -> !isPinned(select, spread))
                .flatMap(spread -> toMerging(select, spread));
    }

    @Override
    public Optional<Objection> to(Change change) {
        return Spread.of(change.schema()).flatMap(spread -> {
            if (change instanceof Change.Update update) {
                return toMoving(update.values(), List.of(), spread);
            }
            return change instanceof Change.Insert insert ? toInserting(insert, spread) : Optional.empty();
        });
    }

    private static Optional<Objection> toInserting(Change.Insert insert, Spread spread) {
        List<String> given =
                insert.fields().stream().map(field -> field.column().name()).toList();
        if (!given.containsAll(spread.shardGenerated())) {
            return objection(
                    "a key " + spread.shardGenerated() + " that each shard counts up by itself",
                    "Give the key, or give the table's rule a key generator.");
        }
        Change.Conflict conflict = insert.conflict();
        return conflict == null ? Optional.empty() : toMoving(conflict.updates(), conflict.key(), spread);
    }

    private static Optional<Objection> toMoving(List<Change.Put> puts, List<Field> key, Spread spread) {
        return puts.stream()
                .filter(put -> spread.columns().contains(put.field().column().name()))
                .filter(put -> !(key.contains(put.field()) && put.value().equals(new Term.Incoming(put.field()))))
                .findFirst()
                .flatMap(put -> objection(
                        "a change of the sharding column '" + put.field().name() + "'",
                        "Leave it out, or keep(...) it in an upsert. To move a row, delete it and create it anew."));
    }

    private static Optional<Objection> toMerging(Select select, Spread spread) {
        if (select.having() != null) {
            return objection("HAVING across shards", ONE_SHARD + ", or filter the groups in Java.");
        }
        List<Term> compared = new ArrayList<>();
        for (Output output : select.outputs()) {
            Term term = output.term();
            boolean condensed =
                    aggregates(term) || select.distinct() || !select.groupBy().isEmpty();
            if (condensed && isReadAsText(output.type())) {
                return objection(
                        "a group, a min or a max of a time without a zone, across shards",
                        ONE_SHARD + ", or order by it.");
            }
            if (aggregates(term)) {
                if (!isMergeable(term) || select.distinct()) {
                    return objection(
                            "an aggregate across shards that is no plain count, sum, min or max",
                            ONE_SHARD + ", or compute it from those in Java, as a mean from a sum and a count.");
                }
                if (calls(term, Builtin.MIN) || calls(term, Builtin.MAX)) {
                    compared.add(((Term.Call) term).arguments().get(0));
                }
            } else if (condensed) {
                compared.add(term);
            }
        }
        compared.addAll(select.groupBy());
        if (!compared.stream().allMatch(Term.Read.class::isInstance)) {
            return objection("groups or distinct rows by a computed value across shards", ONE_SHARD + ".");
        }
        for (Sort sort : select.order()) {
            if (!(sort.term() instanceof Term.Read || sort.term() instanceof Term.Selected)) {
                return objection("an order by a computed value that is not selected, across shards", "Select it too.");
            }
            compared.add(sort.term());
        }
        return compared.stream()
                .filter(term -> !isComparable(term, spread))
                .findFirst()
                .flatMap(term -> objection(
                        "a comparison across shards of "
                                + (term instanceof Term.Read read
                                        ? "'" + read.field().name() + "'"
                                        : "a computed value")
                                + " (" + term.type().name() + ") for an order, a group, a min or a max",
                        "The engine merges by Java's order, which is not the shards'. " + ONE_SHARD
                                + alternative(term)));
    }

    private static String alternative(Term term) {
        if (term.type().name().equals("timestamp")) {
            return ", or run the JVM in UTC.";
        }
        return term.type().javaType() == String.class ? ", or give a text column COLLATE \"C\"." : ".";
    }

    /** Tells whether the engine sends a query to one table, and so merges nothing. */
    private static boolean isPinned(Select select, Spread spread) {
        Set<String> fixed = new HashSet<>();
        for (Term term : Terms.conjuncts(select.where())) {
            if (term instanceof Term.Call call
                    && call.operator() == Builtin.EQ
                    && call.arguments().get(0) instanceof Term.Read read
                    && call.arguments().get(1) instanceof Term.Parameter) {
                fixed.add(read.field().column().name());
            }
        }
        return spread.routedByColumns() && fixed.containsAll(spread.columns());
    }

    private static boolean isMergeable(Term term) {
        return term instanceof Term.Call call
                && call.arguments().stream().allMatch(Term.Read.class::isInstance)
                && (call.operator() == Builtin.COUNT
                        || call.operator() == Builtin.SUM
                        // Those of truth values are spelt as other functions.
                        || ((call.operator() == Builtin.MIN || call.operator() == Builtin.MAX)
                                && call.type().javaType() != Boolean.class));
    }

    /** The cast around such an output hides from the engine what it has to merge. */
    private static boolean isReadAsText(StoredType type) {
        return type instanceof SqlType own
                ? !own.selection().equals("{0}")
                : Set.of(LocalDateTime.class, LocalTime.class, OffsetTime.class).contains(type.javaType());
    }

    private static boolean isComparable(Term term, Spread spread) {
        if (isReadAsText(term.type()) && !ZoneId.systemDefault().getRules().isFixedOffset()) {
            // The engine compares such times in the JVM's zone, where some do not exist.
            return false;
        }
        return COMPARABLE.contains(term.type().javaType())
                || (term instanceof Term.Read read
                        && spread.codePointOrdered()
                                .contains(read.field().column().name()));
    }

    private static boolean aggregates(Term term) {
        return Terms.find(term, Term.Call.class).stream()
                .anyMatch(call -> call.operator().aggregates());
    }

    private static boolean calls(Term term, Builtin operator) {
        return Terms.find(term, Term.Call.class).stream().anyMatch(call -> call.operator() == operator);
    }

    private static Optional<Objection> objection(String what, String remedy) {
        return Optional.of(new Objection(what, remedy));
    }
}
