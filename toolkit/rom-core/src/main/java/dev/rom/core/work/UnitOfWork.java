package dev.rom.core.work;

import dev.rom.core.Relation;
import dev.rom.core.changeset.Changeset;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.error.UsageException;
import dev.rom.core.gateway.TransactionOptions;
import dev.rom.core.internal.write.Atomic;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A queue of named steps that {@link #commit} runs in order, all or nothing. Immutable: each method returns a new unit.
 * Inside a running transaction {@link #commit()} uses a savepoint, so that the transaction can go on after a failure.
 */
public final class UnitOfWork {
    private record Step(String name, Function<Results, ? extends @Nullable Object> work) {}

    private final Relation<?> relation;
    private final List<Step> steps;

    private UnitOfWork(Relation<?> relation, List<Step> steps) {
        this.relation = relation;
        this.steps = steps;
    }

    /** Begins a unit on a relation's gateway. What a step writes to another gateway is not undone. */
    public static UnitOfWork on(Relation<?> relation) {
        return new UnitOfWork(relation, List.of());
    }

    /** Queues a changeset, which must be on the unit's gateway. Its result is the stored row. */
    public UnitOfWork add(String name, Changeset<?> changeset) {
        Atomic.requireGateway(relation, changeset.relation(), "A unit of work");
        return add(name, results -> changeset);
    }

    /** Queues a step that sees the results of those before it. If it returns a changeset, that is committed. */
    public UnitOfWork add(String name, Function<Results, ? extends @Nullable Object> step) {
        if (steps.stream().anyMatch(known -> known.name.equals(name))) {
            throw new UsageException("A unit of work has two steps named '" + name + "'. Give each its own name.");
        }
        return new UnitOfWork(
                relation,
                Stream.concat(steps.stream(), Stream.of(new Step(name, step))).toList());
    }

    /** Queues a step without a result. */
    public UnitOfWork run(String name, Consumer<Results> step) {
        return add(name, results -> {
            step.accept(results);
            return null;
        });
    }

    /**
     * Runs the steps, and returns their results.
     *
     * @throws StepFailedException if one throws
     * @throws UnsupportedCapabilityException if the gateway has no transactions
     */
    public Results commit() {
        return Atomic.run(relation, "A unit of work", this::runSteps);
    }

    /**
     * As {@link #commit()}, in a transaction with options. A retry runs all steps again. The options' propagation
     * applies: by default the unit joins a running transaction without a savepoint, and a failure rolls all of it back.
     */
    public Results commit(TransactionOptions options) {
        return relation.gateway().transaction(options, transaction -> runSteps());
    }

    private Results runSteps() {
        Map<String, @Nullable Object> done = new LinkedHashMap<>();
        for (Step step : steps) {
            try {
                Object result = step.work.apply(new Results(done));
                if (result instanceof Changeset<?> changeset) {
                    Atomic.requireGateway(relation, changeset.relation(), "A unit of work");
                    result = changeset.commit();
                }
                done.put(step.name, result);
            } catch (RuntimeException failure) {
                throw new StepFailedException(step.name, failure);
            }
        }
        return new Results(done);
    }
}
