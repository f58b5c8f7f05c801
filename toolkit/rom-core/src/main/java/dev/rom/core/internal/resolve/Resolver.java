package dev.rom.core.internal.resolve;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.query.Body;
import dev.rom.core.internal.query.Joining;
import dev.rom.core.internal.query.Model;
import dev.rom.core.internal.query.Node;
import dev.rom.core.internal.query.Ordering;
import dev.rom.core.internal.query.Orders;
import dev.rom.core.internal.query.Qualifier;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.query.Selection;
import dev.rom.core.internal.type.MappedType;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.StoredType;
import dev.rom.core.schema.ValueType;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Capability;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Join;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Sort;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves the template of one statement: its sources, its clauses and the capabilities that they need. */
public final class Resolver {
    private final Model root;
    private final boolean upsert;
    private final TermResolver terms;
    private final Slots slots = new Slots();
    private final Set<Capability> required = EnumSet.noneOf(Capability.class);
    private final Set<String> aliases = new HashSet<>();
    private final Map<String, List<Field>> recursions = new HashMap<>();

    /** A query inside another, with its outputs as the attributes that the other sees. */
    public record Inner(Select select, List<Field> fields) {}

    /** Begins a statement on a relation. */
    public Resolver(Model root, boolean upsert) {
        this.root = root;
        this.upsert = upsert;
        this.terms = new TermResolver(this, root.catalog().types());
    }

    /** Returns the conversions of the values that have been resolved. */
    public Slots slots() {
        return slots;
    }

    /** Notes that the statement needs a capability. */
    public void require(Capability capability) {
        required.add(capability);
    }

    /** Refuses the statement if its store lacks anything that it needs. */
    public void checkCapabilities() {
        List<String> missing = required.stream()
                .filter(capability -> !root.store().capabilities().contains(capability))
                .map(Capability::name)
                .toList();
        if (!missing.isEmpty()) {
            throw new UnsupportedCapabilityException("This statement on " + root.describe() + " needs "
                    + String.join(" and ", missing) + ", which that gateway does not support."
                    + (missing.contains(Capability.JOIN.name())
                            ? " Load associations with combine(...) instead."
                            : ""));
        }
    }

    /** Resolves an expression. */
    public Typed term(Node node, Scope scope) {
        return terms.resolve(node, scope);
    }

    /** Resolves the new value of an attribute. */
    public Term assigned(Node node, Typed attribute, Scope scope) {
        return terms.assigned(node, attribute, scope);
    }

    /** Resolves a query's sources and joins. */
    public Scope open(Query query, @Nullable Scope outer) {
        Scope scope = new Scope(outer);
        // An unmatched row must survive a right join, so no restriction of a source may end up in the where.
        boolean right = query.joins().stream().anyMatch(join -> join.kind() == Join.Kind.RIGHT);
        if (right && query.scope() != null) {
            Query scoped = query.over(query.body()).edit().scope(query.scope()).done();
            scope.entries.add(entry(query.over(new Body.Derived(scoped)), query.qualifier(), outer));
        } else {
            scope.entries.add(entry(query, query.qualifier(), outer));
            scope.filter = filter(query.scope(), scope.root(), null);
        }
        query.joins().forEach(join -> join(join, scope, outer));
        return scope;
    }

    /** Returns the whole condition of a query: its own and its plugins'. */
    public @Nullable Term where(Query query, Scope scope) {
        return both(scope.filter, query.where() == null ? null : ofOneRow(query.where(), scope));
    }

    /** Resolves the remaining clauses around outputs that the caller has chosen. */
    public Select select(Query query, Scope scope, List<Output> outputs, List<Term> keys) {
        Term where = where(query, scope);
        scope.named = query.select().isEmpty() ? query.group() : query.select();
        List<Term> group = query.group().stream()
                .map(key -> selected(ofOneRow(key.node(), scope), outputs))
                .toList();
        Term having =
                query.having() == null ? null : term(query.having(), scope).term();
        List<Sort> order = new ArrayList<>();
        for (Ordering ordering : Orders.effective(query)) {
            Sort sort = terms.sort(ordering, scope);
            if (query.has(Query.DISTINCT)
                    && outputs.stream().noneMatch(output -> output.term().equals(sort.term()))) {
                throw new UsageException("A distinct view of " + query.model().describe()
                        + " can be ordered only by what it selects. Select the attributes of its order too.");
            }
            order.add(new Sort(selected(sort.term(), outputs), sort.descending(), sort.nulls()));
        }
        requireIf(!group.isEmpty() || having != null, Capability.GROUP);
        requireIf(query.has(Query.DISTINCT), Capability.DISTINCT);
        requireIf(query.lock() != null, Capability.LOCK);
        Select select = new Select(
                query.model().schema(),
                List.copyOf(outputs),
                query.has(Query.DISTINCT),
                scope.root().from(),
                List.copyOf(scope.joins),
                where,
                group,
                having,
                List.copyOf(order),
                count(query.limit()),
                count(query.offset()),
                query.has(Query.PER_KEY) ? keys : List.of(),
                query.lock(),
                query.hints());
        Grouping.check(select);
        return select;
    }

    /** Resolves a query that feeds another. */
    public Inner inner(Query given, @Nullable Scope outer) {
        Query query = given.isCut() ? given : given.edit().unordered().done();
        Scope scope = open(query, outer);
        List<Output> outputs = new ArrayList<>();
        List<Field> fields = new ArrayList<>();
        for (Selection selection : query.outputs()) {
            Typed typed = term(selection.node(), scope);
            StoredType stored = typed.type().stored();
            outputs.add(new Output(selection.name(), typed.term(), stored));
            Column.Fill fill = typed.term() instanceof Term.Read read
                    ? read.field().column().fill()
                    : Column.Fill.COMPUTED;
            Column column = new Column(selection.name(), stored, typed.nullable(), fill, 0);
            fields.add(new Field(selection.name(), column, typed.type(), List.of()));
        }
        return new Inner(select(query, scope, outputs, List.of()), fields);
    }

    Model root() {
        return root;
    }

    boolean isUpsert() {
        return upsert;
    }

    private void join(Joining join, Scope scope, @Nullable Scope outer) {
        require(join.kind() == Join.Kind.RIGHT ? Capability.RIGHT_JOIN : Capability.JOIN);
        if (scope.entries.stream().anyMatch(entry -> entry.qualifier().equals(join.as()))) {
            throw new UsageException("A query on " + root.describe() + " uses " + join.as()
                    + " twice. Give each further use a name of its own with as(...).");
        }
        Query view = join.view();
        boolean restricted = view.where() != null || view.scope() != null;
        if (!view.isFilterOnly() || (restricted && join.kind() == Join.Kind.RIGHT)) {
            view = view.over(new Body.Derived(view));
        }
        Entry entry = entry(view, join.as(), outer);
        Term own = both(filter(view.scope(), entry, null), filter(view.where(), entry, scope));
        if (join.kind() == Join.Kind.RIGHT) {
            scope.entries.replaceAll(earlier -> earlier.as(earlier.qualifier(), true));
        }
        scope.entries.add(entry.as(join.as(), join.kind() == Join.Kind.LEFT));
        Term on = Objects.requireNonNull(both(ofOneRow(join.on(), scope), own));
        scope.joins.add(new Join(join.kind(), entry.from(), on));
    }

    private @Nullable Term filter(@Nullable Node condition, Entry entry, @Nullable Scope outer) {
        return condition == null ? null : ofOneRow(condition, Scope.of(entry, outer));
    }

    private Term ofOneRow(Node node, Scope scope) {
        return Grouping.ofOneRow(term(node, scope).term(), root);
    }

    @SuppressWarnings("ReferenceEquality")
    private Entry entry(Query query, Qualifier as, @Nullable Scope outer) {
        Model model = query.model();
        if (model.store() != root.store()) {
            throw new UnsupportedCapabilityException("One statement cannot reach both " + root.describe() + " and "
                    + model.describe() + ". Load an association across gateways with combine(...).");
        }
        Body body = query.body();
        Source source = new Source.Stored(model.schema());
        List<Field> fields = model.schema().fields();
        if (body instanceof Body.Derived derived) {
            require(Capability.SUBQUERY);
            Inner inner = inner(derived.query(), outer);
            source = new Source.Derived(inner.select());
            fields = inner.fields();
        } else if (body instanceof Body.Union union) {
            require(Capability.UNION);
            Inner left = inner(union.left(), outer);
            Inner right = beside(left, union.right(), outer);
            source = new Source.Union(left.select(), right.select(), union.all());
            fields = Unions.merged(root, left.fields(), right.fields());
        } else if (body instanceof Body.Common common) {
            require(Capability.CTE);
            Inner anchor = inner(common.query(), null);
            recursions.put(common.name(), anchor.fields());
            Inner step = common.step() == null ? null : beside(anchor, common.step(), null);
            source = new Source.Common(
                    common.name(), anchor.select(), step == null ? null : step.select(), common.all());
            fields = step == null ? anchor.fields() : Unions.merged(root, anchor.fields(), step.fields());
        } else if (body instanceof Body.Recursion recursion) {
            source = new Source.Recursion(recursion.name());
            fields = recursions.get(recursion.name());
            if (fields == null) {
                throw new UsageException(
                        "The rows of recursion '" + recursion.name() + "' can be used only inside its step.");
            }
        } else if (body instanceof Body.Native text) {
            source = new Source.Native(
                    (Term.Fragment) term(text.text(), new Scope(outer)).term(), text.query());
            fields = text.query().columns().stream()
                    .map(column -> nativeField(query, column))
                    .toList();
        }
        String alias = alias(as.alias().isEmpty() ? model.schema().relation() : as.alias());
        return new Entry(query.qualifier(), model, new From(aliases.size() - 1, alias, source), fields, false);
    }

    /** Resolves the second side of a union, whose values pass through the converters of the first side's outputs. */
    private Inner beside(Inner first, Query second, @Nullable Scope outer) {
        List<Selection> outputs = second.outputs();
        for (int i = 0; i < Math.min(outputs.size(), first.fields().size()); i++) {
            Field field = first.fields().get(i);
            if (outputs.get(i).node() instanceof Node.Slot slot && ((MappedType) field.type()).converted()) {
                terms.liken(slot, field);
            }
        }
        return inner(second, outer);
    }

    /** A column that is named like an attribute has that attribute's Java type, converter included. */
    private Field nativeField(Query query, Column column) {
        String name = query.nameOf(column);
        ValueType type = query.model().schema().find(name).map(Field::type).orElseGet(() -> root.catalog()
                .types()
                .inferred(column.type()));
        return new Field(name, column, type, List.of());
    }

    private String alias(String wanted) {
        String base = Names.snakeCase(wanted).replaceAll("[^a-z0-9_]", "").replaceAll("^[0-9_]+", "");
        base = base.isEmpty() ? "t" : base.substring(0, Math.min(base.length(), 48));
        String alias = base;
        for (int n = 2; !aliases.add(alias); n++) {
            alias = base + "_" + n;
        }
        return alias;
    }

    private Term.@Nullable Parameter count(@Nullable Node node) {
        return node instanceof Node.Slot slot
                ? (Term.Parameter) slots.single(slot, root.catalog().types().free(Long.class, null), false, "a limit")
                : null;
    }

    private void requireIf(boolean needed, Capability capability) {
        if (needed) {
            require(capability);
        }
    }

    private static Term selected(Term term, List<Output> outputs) {
        for (int i = 0; i < outputs.size() && !(term instanceof Term.Read); i++) {
            if (outputs.get(i).term().equals(term)) {
                return new Term.Selected(i, term);
            }
        }
        return term;
    }

    private static @Nullable Term both(@Nullable Term left, @Nullable Term right) {
        if (left == null || right == null) {
            return left == null ? right : left;
        }
        List<Term> all = new ArrayList<>();
        for (Term term : List.of(left, right)) {
            all.addAll(
                    term instanceof Term.Call call && call.operator() == Builtin.AND
                            ? call.arguments()
                            : List.of(term));
        }
        return new Term.Call(Builtin.AND, all, StoredType.of(Boolean.class));
    }
}
