package dev.rom.core;

import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.internal.query.Body;
import dev.rom.core.internal.query.Depth;
import dev.rom.core.internal.query.Draft;
import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Nodes;
import dev.rom.core.internal.query.Orders;
import dev.rom.core.internal.query.Qualifier;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.query.Rewrites;
import dev.rom.core.internal.query.Selection;
import dev.rom.core.schema.Field;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.ReadPreference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The part of {@link Relation} that filters, projects, orders and groups. Each method returns a view, which is a
 * copy with another query. Clauses apply in SQL's order, whatever the order of the calls; {@link #asSubquery()}
 * starts afresh on a result.
 *
 * @param <R> the relation class itself
 */
public abstract class QueryableRelation<R extends Relation<R>> extends DeclaredRelation<R> {
    QueryableRelation() {}

    /** Keeps the rows that meet a condition, besides those given before. */
    public final R where(Condition condition) {
        return condition.isAbsent()
                ? self()
                : view(query().edit().and(condition.node).done());
    }

    /** Keeps the rows that meet all conditions. */
    public final R where(Condition... conditions) {
        return where(Condition.allOf(Arrays.asList(conditions)));
    }

    /**
     * Keeps the rows whose attributes equal these values. Null matches null, and a collection any of its elements.
     *
     * @throws InvalidInputException if a key is no attribute
     */
    public final R where(Map<String, ?> values) {
        return where(matching(values));
    }

    /** Keeps the rows for which a condition is false. As in SQL, those for which it is unknown go too. */
    public final R exclude(Condition condition) {
        return where(condition.not());
    }

    /** Drops the rows that {@link #where(Map)} would keep. */
    public final R exclude(Map<String, ?> values) {
        return exclude(matching(values));
    }

    /** Keeps the row with a primary key, whose parts are given in the key's order or as one list. */
    public final R byPk(Object... key) {
        Binding binding = binding();
        List<Field> fields = binding.schema().primaryKey();
        List<?> parts = key != null && key.length == 1 && key[0] instanceof List<?> list
                ? list
                : key == null ? List.of() : Arrays.asList(key);
        if (fields.isEmpty()) {
            throw new UsageException("There is no primary key in " + binding.describe()
                    + ". Use where(...), or declare one with primaryKey().");
        }
        Query query = query();
        Draft draft = query.edit().set(Query.BY_KEY);
        for (int i = 0; i < fields.size(); i++) {
            if (parts.size() != fields.size() || parts.get(i) == null) {
                throw new UsageException("The primary key of " + binding.describe() + " is " + fields
                        + (parts.size() == fields.size()
                                ? ". Give a value other than null for each part."
                                : ", but the key given has " + parts.size() + (parts.size() == 1 ? " part" : " parts")
                                        + ". Give a value for each, in that order or as one List."));
            }
            draft.and(Nodes.test(
                    Builtin.EQ, new Node.Ref(query.qualifier(), fields.get(i).name()), Node.Value.of(parts.get(i))));
        }
        return view(draft.done());
    }

    /** Drops all conditions given by {@code where}. The scopes of plugins stay. */
    public final R unfiltered() {
        return view(query().edit().where(null).clear(Query.BY_KEY | Query.EMPTY).done());
    }

    /** Lifts a kind of plugin from this view: neither its scope nor its part in writes applies. Joined and combined relations keep theirs. */
    public final R without(Class<? extends Plugin> plugin) {
        return view(query().edit().lifted(Nodes.plus(query().lifted(), plugin)).done());
    }

    /** Undoes {@code fromReplica()}, as ROM does for each read that a write depends on. */
    public final R fromPrimary() {
        return query().hints().contains(ReadPreference.REPLICA)
                ? self().extension().hint(ReadPreference.PRIMARY)
                : self();
    }

    /** Has no rows, and sends nothing to find that out. */
    public final R none() {
        return view(query().edit().and(Nodes.FALSE).set(Query.EMPTY).done());
    }

    /** Says that an update or delete of this view is meant to reach every row, even if it has no condition. */
    public final R everyRow() {
        return view(query().edit().set(Query.EVERY_ROW).done());
    }

    /**
     * Selects these instead of what was selected. An attribute of a joined relation whose name is taken gets that
     * relation's name or alias in front, as in {@code posts_id}.
     */
    public final R select(Expression<?>... outputs) {
        return view(Rewrites.reselect(query(), selections(List.of(), outputs)).done());
    }

    /** Selects attributes by name. */
    public final R select(String... attributes) {
        return select(Arrays.stream(attributes).map(this::attr).toArray(Expression<?>[]::new));
    }

    /** Selects these as well. */
    public final R selectAppend(Expression<?>... outputs) {
        return view(Rewrites.reselect(query(), selections(query().outputs(), outputs))
                .done());
    }

    /** Selects all that was selected but these. */
    public final R omit(Attribute<?>... attributes) {
        List<Selection> rest = new ArrayList<>(query().outputs());
        for (Attribute<?> attribute : attributes) {
            rest.remove(position(rest, attribute));
        }
        return view(Rewrites.reselect(query(), selections(rest)).done());
    }

    /** Gives a selected attribute another name in the result. */
    public final R rename(Attribute<?> attribute, String name) {
        List<Selection> outputs = query().outputs();
        Expression<?>[] renamed = outputs.stream()
                .map(output -> new Expression<>(output.node(), output.name()))
                .toArray(Expression<?>[]::new);
        int position = position(outputs, attribute);
        renamed[position] = renamed[position].as(name);
        return select(renamed);
    }

    /** Counts equal rows once. Without {@code select}, a record that the rows are mapped to says what is compared. */
    public final R distinct() {
        return view(query().edit().set(Query.DISTINCT).done());
    }

    /** Orders by these keys instead of any given before. */
    public final R order(Order... keys) {
        return view(query().edit().unordered().order(Order.orderings(keys)).done());
    }

    /** Orders by these values, ascending. */
    public final R order(Expression<?>... keys) {
        return order(Arrays.stream(keys).map(Expression::asc).toArray(Order[]::new));
    }

    /** Drops the order. */
    public final R unordered() {
        return view(query().edit().unordered().done());
    }

    /** Turns the order round, after ending it with the primary key. */
    public final R reverse() {
        return view(Orders.reversed(query()));
    }

    /** Keeps so many rows at most. On a combined association, for each parent. */
    public final R limit(long rows) {
        return view(query().edit().take(Arguments.atLeast("A limit", rows, 0)).done());
    }

    /** Skips so many rows. On a combined association, for each parent. */
    public final R offset(long rows) {
        return view(query().edit().skip(Arguments.atLeast("An offset", rows, 0)).done());
    }

    /** Makes one row of those that share these values, which are what is selected unless {@code select} says more. */
    public final R group(Expression<?>... keys) {
        return view(query().edit().group(selections(List.of(), keys)).done());
    }

    /** Keeps the groups that meet a condition. */
    public final R having(Condition condition) {
        return condition.isAbsent()
                ? self()
                : view(query().edit()
                        .having(Nodes.and(query().having(), condition.node))
                        .done());
    }

    /** Starts a new query on this view's result, so that a condition can follow a limit or use a computed output. */
    public final R asSubquery() {
        return view(enclosed(new Body.Derived(query())));
    }

    /**
     * Returns another use of the relation, for a self-join or a subquery on it. The attribute and association fields
     * of the result refer to that use.
     */
    public final R as(String alias) {
        Query query = query();
        boolean plain =
                query.where() == null && query.isFilterOnly() && query.order().isEmpty();
        return view(aliased(plain ? query : enclosed(new Body.Derived(query)), alias));
    }

    /** Returns a query of all rows of a body that is made from this view, which goes on loading the same associations. */
    final Query enclosed(Body body) {
        Query enclosing = query().over(body).edit().nested(query().nested()).done();
        boolean first = query().body() == Body.Stored.DATASET && !(body instanceof Body.Union);
        return first ? enclosing : Depth.checked(enclosing);
    }

    static Query aliased(Query query, String alias) {
        return query.edit()
                .qualifier(query.qualifier().as(Arguments.identifier("An alias", alias)))
                .done();
    }

    private Condition matching(Map<String, ?> values) {
        List<Condition> conditions = new ArrayList<>();
        // Sorted, so that maps with the same keys share a plan.
        new TreeMap<String, @Nullable Object>(values).forEach((name, value) -> {
            Attribute<Object> attribute = attr(
                    query().body() == Body.Stored.DATASET ? schema().field(name).name() : name);
            conditions.add(value instanceof Collection<?> any ? attribute.in(any) : attribute.eq(value));
        });
        return Condition.allOf(conditions);
    }

    private int position(List<Selection> outputs, Attribute<?> attribute) {
        List<String> names = outputs.stream().map(Selection::name).toList();
        int exact = outputs.stream().map(Selection::node).toList().indexOf(attribute.node);
        if (exact < 0 && !names.contains(attribute.name())) {
            throw new UsageException("This view of " + binding().describe() + " does not select '" + attribute.name()
                    + "'." + Suggestions.among(attribute.name(), "Selected", names));
        }
        return exact >= 0 ? exact : names.indexOf(attribute.name());
    }

    private List<Selection> selections(List<Selection> before, Expression<?>... outputs) {
        Map<String, Selection> all = new LinkedHashMap<>();
        before.forEach(output -> all.put(output.name(), output));
        for (Expression<?> output : outputs) {
            String name = output.outputName();
            Selection taken = all.get(name);
            if (taken != null && !taken.node().equals(output.node) && output instanceof Attribute<?>) {
                Qualifier owner = ((Node.Ref) output.node).qualifier();
                name = Names.snakeCase(owner.alias().isEmpty() ? owner.type().getSimpleName() : owner.alias()) + "_"
                        + name;
            }
            taken = all.putIfAbsent(name, new Selection(name, output.node));
            if (taken != null && !taken.node().equals(output.node)) {
                throw new UsageException("A view of " + getClass().getSimpleName() + " has two outputs named '" + name
                        + "'. Name one with as(...).");
            }
        }
        if (all.isEmpty()) {
            throw new UsageException("A view of " + getClass().getSimpleName() + " cannot select or group by nothing.");
        }
        return List.copyOf(all.values());
    }
}
