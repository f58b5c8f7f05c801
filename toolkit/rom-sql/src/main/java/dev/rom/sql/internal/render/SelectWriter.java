package dev.rom.sql.internal.render;

import dev.rom.core.error.UsageException;
import dev.rom.core.schema.Schema;
import dev.rom.core.schema.StoredType;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Join;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.RowLock;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Sort;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import dev.rom.sql.dialect.Feature;
import dev.rom.sql.dialect.Identifiers;
import dev.rom.sql.dialect.Lists;
import dev.rom.sql.dialect.SqlType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the queries of one statement. */
final class SelectWriter {
    private static final String RANK = "rom_rank";
    private static final String KEY = "rom_wanted";

    private final Renderer renderer;
    private final Identifiers identifiers;
    private final Scope scope;
    private final TermWriter terms;
    private final Map<Source.Common, String> commonNames = new HashMap<>();
    private final Map<String, String> recursions = new HashMap<>();
    private @Nullable List<Sql> commons;
    private boolean recursive;

    SelectWriter(Renderer renderer, Scope scope, Schema schema) {
        this.renderer = renderer;
        this.identifiers = renderer.dialect().identifiers();
        this.scope = scope;
        this.terms = new TermWriter(renderer, scope, this, schema);
    }

    TermWriter terms() {
        return terms;
    }

    /**
     * Writes a query. The outermost one takes the common table expressions of all that are inside it.
     *
     * @param result whether its rows go to the caller, and not to more SQL
     */
    void query(Sql out, Select select, boolean result) {
        if (commons != null) {
            body(out, select, result);
            return;
        }
        List<Sql> hoisted = new ArrayList<>();
        commons = hoisted;
        Terms.tables(select).forEach(scope::reserveTable);
        Sql body = new Sql();
        body(body, select, result);
        if (!hoisted.isEmpty()) {
            out.add(recursive ? "WITH RECURSIVE " : "WITH ")
                    .each(hoisted, ", ", out::add)
                    .add(" ");
        }
        out.add(body);
        commons = null;
        recursive = false;
        commonNames.clear();
    }

    void nested(Sql out, Select select) {
        query(out.add("("), select, false);
        out.add(")");
    }

    /** Writes the subquery of an {@code IN}. */
    void members(Sql out, Select select) {
        if (isCut(select) && !renderer.has(Feature.LIMIT_IN_SUBQUERY)) {
            wrapped(out.add("("), select);
            out.add(")");
        } else {
            nested(out, select);
        }
    }

    private static boolean isCut(Select select) {
        return select.limit() != null || select.offset() != null;
    }

    private void wrapped(Sql out, Select select) {
        nested(out.add("SELECT " + names(select) + " FROM "), select);
        out.add(" " + scope.alias("part"));
    }

    private String names(Select select) {
        return select.outputs().stream()
                .map(output -> identifiers.declared(output.name()))
                .collect(Collectors.joining(", "));
    }

    private void body(Sql out, Select select, boolean result) {
        scope.declare(select.from());
        select.joins().forEach(join -> scope.declare(join.from()));
        if (!select.limitPer().isEmpty() && isCut(select)) {
            limitedPerKey(out, select, result);
            return;
        }
        outputs(out, select, result);
        Map<Sort, String> nullRanks =
                result && select.distinct() && !select.order().isEmpty() ? selectOrder(out, select) : Map.of();
        rows(out, select, result);
        if (!select.order().isEmpty() && (result || isCut(select))) {
            out.add(" ORDER BY ").each(select.order(), ", ", sort -> {
                String rank = nullRanks.get(sort);
                terms.sort(
                        out.add(rank == null ? "" : rank + ", "),
                        rank == null
                                ? nullTested(select, sort)
                                : new Sort(sort.term(), sort.descending(), Sort.Nulls.NONE),
                        () -> key(out, select, sort.term()));
            });
        }
        if (isCut(select)) {
            String paging = renderer.dialect().clauses().paging(select.limit() != null, select.offset() != null);
            out.add(" ").fill(paging, hole -> {
                Term.Parameter rows = Objects.requireNonNull(hole == 0 ? select.limit() : select.offset());
                if (hole == 0 && renderer.has(Feature.LITERAL_LIMIT)) {
                    out.add("", new LimitSlot(rows.index(), renderer.type(rows.type())));
                } else {
                    terms.inContext(out, rows);
                }
            });
        }
        if (select.lock() != null) {
            lock(out, select, select.lock());
        }
    }

    /**
     * MySQL orders distinct rows only by what is selected as it is, so that is added to the outputs.
     *
     * @return for each computed key whose nulls need a rank, how to refer to that rank
     */
    private Map<Sort, String> selectOrder(Sql out, Select select) {
        int position = select.outputs().size();
        for (Output output : select.outputs()) {
            if (!renderer.type(output.type()).selection().equals("{0}")) {
                terms.write(out.add(", "), output.term());
                position++;
            }
        }
        Map<Sort, String> ranks = new HashMap<>();
        for (Sort sort : select.order()) {
            if (terms.needsNullRank(sort) && !(sort.term() instanceof Term.Read)) {
                String name = identifiers.declared(RANK + "_" + ++position);
                terms.nullRank(out.add(", "), nullTested(select, sort)).add(" AS " + name);
                ranks.put(sort, renderer.dialect().clauses().output(position, name));
            }
        }
        return ranks;
    }

    /** Under ONLY_FULL_GROUP_BY, MySQL takes a computed key inside another expression only within an aggregate. */
    private static Sort nullTested(Select select, Sort sort) {
        if (!(sort.term() instanceof Term.Selected key && select.groupBy().contains(key))) {
            return sort;
        }
        Term present = new Term.Fragment(List.of("NULLIF(COUNT(", "), 0)"), List.of(key), StoredType.of(Long.class));
        return new Sort(present, sort.descending(), sort.nulls());
    }

    private void outputs(Sql out, Select select, boolean result) {
        out.add(select.distinct() ? "SELECT DISTINCT " : "SELECT ").each(select.outputs(), ", ", output -> {
            String selection = result ? renderer.type(output.type()).selection() : "{0}";
            out.fill(selection, hole -> terms.write(out, output.term()));
            String name = identifiers.declared(output.name());
            if (!(output.term() instanceof Term.Read read
                    && scope.column(read).equals(name)
                    && selection.equals("{0}"))) {
                out.add(" AS " + name);
            }
        });
    }

    /** Writes a FROM clause that joins the table to its list of keys, if the dialect wants that. */
    private boolean joinsKeys(Sql out, Select select, KeyList keys) {
        Lists lists = renderer.dialect().lists();
        SqlType type = renderer.type(keys.values().type());
        if (select.lock() != null || lists.table(type, 1) == null) {
            return false;
        }
        String alias = scope.alias("wanted");
        String key = identifiers.declared(KEY);
        // An outer join keeps the keys first. Put second, they would be searched anew for each row.
        out.add(" FROM ").add("", new TableSlot(keys.values().index(), lists, type));
        source(out.add(" " + alias + " (" + key + ") LEFT JOIN "), select.from());
        terms.write(out.add(" ON " + alias + "." + key + " = "), keys.column());
        return true;
    }

    private void rows(Sql out, Select select, boolean result) {
        Term where = select.where();
        KeyList keys = result && renderer.has(Feature.BOUND_LISTS) ? KeyList.of(select) : null;
        if (where != null && keys != null && joinsKeys(out, select, keys)) {
            where = keys.afterJoin(where);
        } else {
            source(out.add(" FROM "), select.from());
        }
        // With a limit, the database may prefer to walk the table in order and test each row.
        if (keys != null && (select.limit() == null || !select.limitPer().isEmpty())) {
            terms.lookUp(keys.values());
        }
        for (Join join : select.joins()) {
            source(out.add(join.kind() == Join.Kind.INNER ? " JOIN " : " " + join.kind() + " JOIN "), join.from());
            terms.whole(out.add(" ON "), join.on());
        }
        if (where != null) {
            terms.whole(out.add(" WHERE "), where);
        }
        if (!select.groupBy().isEmpty()) {
            out.add(" GROUP BY ").each(select.groupBy(), ", ", term -> key(out, select, term));
        }
        if (select.having() != null) {
            terms.whole(out.add(" HAVING "), select.having());
        }
    }

    private void key(Sql out, Select select, Term term) {
        if (term instanceof Term.Selected selected) {
            out.add(renderer.dialect()
                    .clauses()
                    .output(
                            selected.position() + 1,
                            identifiers.declared(
                                    select.outputs().get(selected.position()).name())));
        } else {
            terms.write(out, term);
        }
    }

    private void lock(Sql out, Select select, RowLock lock) {
        String clause = renderer.dialect()
                .clauses()
                .lock(lock, scope.qualifier(select.from().id()));
        if (clause == null) {
            String waiting =
                    switch (lock.whenHeld()) {
                        case WAIT -> "";
                        case FAIL -> " that does not wait";
                        case SKIP -> " that skips locked rows";
                    };
            throw renderer.unsupported(
                    select.schema(), (lock.shared() ? "a shared" : "an exclusive") + " row LOCK" + waiting, "");
        }
        out.add(" " + clause);
        renderer.lockWritten();
    }

    /** Numbers the rows of each key. Equal rows share a dense rank, so {@code DISTINCT} still merges them. */
    private void limitedPerKey(Sql out, Select select, boolean result) {
        if (select.lock() != null) {
            throw renderer.unsupported(select.schema(), "a row LOCK together with a limit for each parent", "");
        }
        String alias = scope.alias("ranked");
        String rank = identifiers.declared(RANK);
        out.add("SELECT ")
                .each(
                        select.outputs(),
                        ", ",
                        output -> out.fill(
                                result ? renderer.type(output.type()).selection() : "{0}",
                                hole -> out.add(alias + "." + identifiers.declared(output.name()))));
        outputs(out.add(" FROM ("), select, false);
        List<Sort> order = new ArrayList<>(select.order());
        if (select.distinct()) {
            select.outputs().forEach(output -> order.add(new Sort(output.term(), false, Sort.Nulls.NONE)));
        }
        terms.window(out.add(select.distinct() ? ", DENSE_RANK()" : ", ROW_NUMBER()"), select.limitPer(), order, null);
        rows(out.add(" AS " + rank), select, result);
        out.add(") " + alias + " WHERE ");
        Term.Parameter offset = select.offset();
        Term.Parameter limit = select.limit();
        if (offset != null) {
            terms.inContext(out.add(rank + " > "), offset);
        }
        if (limit != null) {
            out.add(offset == null ? "" : " AND ").add(rank + " <= ");
            out.add("?", new Slot.Computed(values -> lastRank(values, offset, limit), renderer.type(limit.type())));
        }
        out.add(" ORDER BY " + rank);
    }

    private static Long lastRank(@Nullable Object[] values, Term.@Nullable Parameter offset, Term.Parameter limit) {
        long skipped = offset == null ? 0 : (Long) Objects.requireNonNull(values[offset.index()]);
        long sum = skipped + (Long) Objects.requireNonNull(values[limit.index()]);
        return sum < 0 ? Long.MAX_VALUE : sum;
    }

    private void source(Sql out, From from) {
        Source source = from.source();
        String alias = scope.qualifier(from.id());
        String name = "";
        if (source instanceof Source.Stored stored) {
            name = scope.table(stored.schema());
        } else if (source instanceof Source.Derived derived) {
            nested(out, derived.select());
        } else if (source instanceof Source.Union union) {
            union(out, union.left(), union.right(), union.all());
        } else if (source instanceof Source.Recursion recursion) {
            name = Objects.requireNonNull(recursions.get(recursion.name()), "a recursion outside its step");
        } else if (source instanceof Source.Native text) {
            if (text.query().isOpaque()) {
                throw new UsageException(
                        "The database does not take " + text.query().describe()
                                + " as a subquery with its order, so it can be read and mapped, but not filtered, ordered,"
                                + " counted or joined. Make it a SELECT that selects what it orders by, or refine its text.");
            }
            if (text.query().locks()) {
                renderer.lockWritten();
            }
            terms.raw(out.add("("), text.text());
            out.add(")");
        } else if (source instanceof Source.Common common && common.step() == null && Terms.isCorrelated(from)) {
            // At the top of the statement it could not see the row that it depends on.
            nested(out, common.select());
        } else if (source instanceof Source.Common common
                && common.step() != null
                && !common.all()
                && !renderer.has(Feature.DISTINCT_RECURSION)) {
            out.add("(SELECT DISTINCT " + names(common.select()) + " FROM "
                    + common(Trail.add(common, scope, identifiers)) + ")");
        } else {
            name = common((Source.Common) source);
        }
        out.add(name.equals(alias) ? name : name + " " + alias);
    }

    private void union(Sql out, Select left, Select right, boolean all) {
        operand(out.add("("), left);
        operand(out.add(all ? " UNION ALL " : " UNION "), right);
        out.add(")");
    }

    private void operand(Sql out, Select select) {
        if (isCut(select)) {
            wrapped(out, select);
        } else {
            body(out, select, false);
        }
    }

    private String common(Source.Common common) {
        String known = commonNames.get(common);
        if (known != null) {
            return known;
        }
        String name = scope.commonName(common.name());
        Sql definition = new Sql().add(name + " (" + names(common.select()) + ") AS ");
        Select step = common.step();
        if (step == null) {
            nested(definition, common.select());
        } else {
            recursive = true;
            operand(definition.add("("), common.select());
            String outer = recursions.put(common.name(), name);
            operand(definition.add(common.all() ? " UNION ALL " : " UNION "), step);
            recursions.compute(common.name(), (key, inner) -> outer);
            definition.add(")");
        }
        Objects.requireNonNull(commons).add(definition);
        commonNames.put(common, name);
        return name;
    }
}
