package dev.rom.boot.internal.operations;

import dev.rom.core.spi.StatementEvent;
import dev.rom.core.spi.StatementListener;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;

/** Makes an observation of each statement. It opens no scope, since a stream's statement outlives the call. */
public final class StatementObservations implements StatementListener {
    private final ObservationRegistry registry;

    public StatementObservations(ObservationRegistry registry) {
        this.registry = registry;
    }

    @Override
    public Completion started(StatementEvent statement) {
        Observation observation = Observation.createNotStarted("rom.statement", registry);
        if (observation.isNoop()) {
            return Completion.NONE;
        }
        observation
                .contextualName(statement.operation() + " " + statement.relation())
                .lowCardinalityKeyValue("gateway", statement.gateway())
                .lowCardinalityKeyValue("relation", statement.relation())
                .lowCardinalityKeyValue("operation", statement.operation())
                .highCardinalityKeyValue("statement", statement.text())
                .start();
        return (rows, failure) -> {
            if (rows >= 0) {
                observation.highCardinalityKeyValue("rows", Long.toString(rows));
            }
            if (failure != null) {
                observation.error(failure);
            }
            observation.stop();
        };
    }
}
