package dev.rom.core;

import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.PartialWriteException;
import dev.rom.core.internal.input.InputReader;
import dev.rom.core.internal.plan.Target;
import dev.rom.core.internal.query.Mutation;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.run.Mutate;
import dev.rom.core.internal.run.PlainInsert;
import dev.rom.core.spi.Capability;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;

/** One call that writes: reads its input, passes it through the plugins, runs it and keeps what comes back. */
final class Writer {
    /** Rows of an {@code insertAll} that are in memory at once. */
    private static final int CHUNK = 10_000;

    private final Relation<?> relation;
    private final Binding binding;
    private final Pipeline pipeline;
    private final List<Plugin> ownPlugins;
    private final @Nullable Struct original;
    private List<Object> results = List.of();
    private boolean atomic;

    Writer(Relation<?> relation, Pipeline pipeline) {
        this(relation, pipeline, List.of(), null);
    }

    Writer(Relation<?> relation, Pipeline pipeline, List<Plugin> ownPlugins, @Nullable Struct original) {
        this.ownPlugins = ownPlugins;
        this.original = original;
        this.relation = relation;
        this.binding = relation.binding();
        this.pipeline = pipeline;
    }

    @SuppressWarnings("unchecked")
    <T> List<T> results() {
        return (List<T>) results;
    }

    long insertAll(Iterator<?> inputs, @Nullable Upsert upsert) {
        List<Struct> first = read(inputs, CHUNK, 0);
        // A store that cannot undo earlier chunks keeps "all or none" only if it gets all rows at once.
        if (inputs.hasNext()
                && !relation.supports(Capability.TRANSACTIONS)
                && relation.supports(Capability.ATOMIC_BULK)) {
            first.addAll(read(inputs, Integer.MAX_VALUE, CHUNK));
        }
        if (!inputs.hasNext()) {
            return create(first, upsert);
        }
        return atomically(() -> {
            long count = create(first, upsert);
            for (long done = CHUNK; inputs.hasNext(); done += CHUNK) {
                try {
                    count += create(read(inputs, CHUNK, done), upsert);
                } catch (PartialWriteException partial) {
                    throw renumbered(partial, done, count);
                }
            }
            return count;
        });
    }

    long insert(Iterator<?> inputs, int most, @Nullable Upsert upsert) {
        return create(read(inputs, most, 0), upsert);
    }

    long update(Object input, boolean single) {
        Struct values = Inputs.read(new InputReader(binding, InputReader.Use.UPDATE), input);
        Writes.requireRestriction(relation.query(), "update");
        if (values.values.length == 0 && pipeline.target() != Target.NOTHING) {
            Rows<Object> unchanged = new MappedRows<>(relation.fromPrimary(), pipeline);
            results = single ? unchanged.findOne().stream().toList() : unchanged.toList();
        }
        return values.values.length == 0
                ? 0
                : start(new Write(Write.Kind.UPDATE, relation, List.of(values), null, single, original));
    }

    long delete(boolean single) {
        Writes.requireRestriction(relation.query(), "delete");
        return start(new Write(Write.Kind.DELETE, relation, List.of(), null, single, original));
    }

    @SuppressWarnings("ReferenceEquality")
    long copy(Relation<?> source) {
        Query from = source.query();
        List<String> names = from.outputNames().stream()
                .map(name -> binding.schema().field(name).name())
                .toList();
        boolean sameStore = from.model().store() == binding.store();
        if (sameStore
                && binding.plugins(relation.query()).isEmpty()
                && relation.supports(Capability.INSERT_FROM_SELECT)
                && Mutate.storesAlike(from, binding, names)) {
            Mutation copy = new Mutation(
                    Mutation.Kind.COPY, Writes.whole(relation.query()), names, List.of(), List.of(), from, false);
            return Mutate.of(copy, Target.NOTHING).run(List.of(), new ArrayList<>());
        }
        // Reading a dataset piecemeal while it grows would find the new rows too.
        if (sameStore && from.model().schema().dataset().equals(binding.schema().dataset())) {
            return insertAll(source.asMaps().toList().iterator(), null);
        }
        return atomically(() -> source.asMaps().stream(rows -> insertAll(rows.iterator(), null)));
    }

    private List<Struct> read(Iterator<?> inputs, int most, long before) {
        InputReader reader = new InputReader(binding, InputReader.Use.CREATE);
        List<Struct> rows = new ArrayList<>();
        while (rows.size() < most && inputs.hasNext()) {
            Object input = inputs.next();
            try {
                rows.add(Inputs.read(reader, input));
            } catch (InvalidInputException wrong) {
                long index = before + rows.size();
                throw index == 0
                        ? wrong
                        : new InvalidInputException("Row " + (index + 1) + " of the input: " + wrong.getMessage());
            }
        }
        return rows;
    }

    private static PartialWriteException renumbered(PartialWriteException partial, long before, long written) {
        return new PartialWriteException(
                partial.relation(),
                written + partial.written(),
                partial.failures().stream()
                        .map(failure -> new PartialWriteException.Failure(
                                before + failure.row(), failure.id(), failure.cause()))
                        .toList());
    }

    private long create(List<Struct> rows, @Nullable Upsert upsert) {
        return rows.isEmpty() ? 0 : start(new Write(Write.Kind.CREATE, relation, rows, upsert, false, null));
    }

    List<Plugin> plugins() {
        List<Plugin> shared = binding.plugins(relation.query());
        if (ownPlugins.isEmpty()) {
            return shared;
        }
        List<Plugin> all = new ArrayList<>(shared);
        all.addAll(0, ownPlugins.stream().filter(plugin -> !comesLast(plugin)).toList());
        all.addAll(ownPlugins.stream().filter(Writer::comesLast).toList());
        all.sort(Comparator.comparing(Guard.class::isInstance));
        return all;
    }

    private static boolean comesLast(Plugin plugin) {
        return plugin instanceof Ordered ordered && ordered.getOrder() == Ordered.LOWEST_PRECEDENCE;
    }

    /** The planner applies the scopes of the relation's plugins, but does not know those of one call. */
    private Write scoped(Write write) {
        if (ownPlugins.isEmpty()
                || (write.kind() == Write.Kind.CREATE && write.upsert().isEmpty())) {
            return write;
        }
        Condition scope = Condition.allOf(
                ownPlugins.stream().map(plugin -> plugin.scope(relation)).toList());
        return write.upsert()
                .map(upsert -> write.withUpsert(upsert.where(scope)))
                .orElseGet(() -> write.where(scope));
    }

    private long start(Write unscoped) {
        Write write = scoped(unscoped);
        if (write.kind() != Write.Kind.CREATE && relation.query().has(Query.EMPTY)) {
            return 0;
        }
        List<Plugin> plugins = plugins();
        if (plugins.isEmpty()) {
            return run(write, isPlainInsert(write) ? kept(write) : plan(write));
        }
        return plugins.stream().anyMatch(Plugin::needsTransaction)
                ? atomically(() -> pass(write, plugins, 0))
                : pass(write, plugins, 0);
    }

    private long pass(Write write, List<Plugin> plugins, int index) {
        return index == plugins.size()
                ? run(write, plan(write))
                : plugins.get(index).write(write, next -> pass(next, plugins, index + 1));
    }

    private boolean isPlainInsert(Write write) {
        return write.kind() == Write.Kind.CREATE
                && write.rows().size() == 1
                && write.upsert().isEmpty()
                && PlainInsert.suits(relation.query());
    }

    /** Not for a row that a plugin has made, whose header may be new on each call. */
    private Mutate kept(Write write) {
        return new PlainInsert(
                        binding, relation.query().qualifier(), write.rows().get(0).header, pipeline.target())
                .run(() -> plan(write));
    }

    private Mutate plan(Write write) {
        return Mutate.of(Writes.mutation(write, pipeline.target() != Target.NOTHING), pipeline.target());
    }

    private long run(Write write, Mutate mutate) {
        List<@Nullable Object[]> rows = write.kind() == Write.Kind.CREATE
                ? Writes.rows(write, mutate.plan().fields())
                : List.of();
        boolean mayFailAfterwards =
                pipeline.after() != null || mutate.plan().projection().fallible();
        return mayFailAfterwards ? atomically(() -> send(mutate, rows)) : send(mutate, rows);
    }

    private long send(Mutate mutate, List<@Nullable Object[]> rows) {
        List<Object> stored = new ArrayList<>(pipeline.target() == Target.NOTHING ? 0 : rows.size());
        long count = mutate.run(rows, stored);
        List<Object> mapped = pipeline.apply(stored);
        results = results.isEmpty()
                ? mapped
                : Stream.concat(results.stream(), mapped.stream()).toList();
        return count;
    }

    private long atomically(Supplier<Long> work) {
        if (atomic) {
            return work.get();
        }
        atomic = true;
        try {
            return binding.store().atomically(work);
        } finally {
            atomic = false;
        }
    }
}
