package dev.rom.boot.internal.container;

import dev.rom.core.Container;
import dev.rom.core.spi.StatementEvent;
import dev.rom.core.spi.StatementListener;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;

/** Passes each statement on to the listener beans. One that fails does not keep it from the others. */
final class BeanListeners implements StatementListener {
    private final Log log = LogFactory.getLog(Container.class);
    private final LateBeans<StatementListener> listeners;

    BeanListeners(ConfigurableListableBeanFactory beans) {
        listeners = new LateBeans<>(beans, List.of(StatementListener.class), ready -> ready.values().stream()
                .map(StatementListener.class::cast)
                .sorted(AnnotationAwareOrderComparator.INSTANCE)
                .toList());
    }

    /** Makes the listeners now, so that one that cannot start stops the application and not each statement. */
    List<StatementListener> load() {
        return listeners.get();
    }

    boolean isEmpty() {
        return listeners.isEmpty();
    }

    @Override
    public Completion started(StatementEvent statement) {
        List<StatementListener> all = load();
        if (all.size() == 1) {
            return all.get(0).started(statement);
        }
        Deque<Completion> completions = new ArrayDeque<>(all.size());
        all.forEach(listener -> guarded(() -> completions.push(listener.started(statement))));
        return (rows, failure) -> completions.forEach(completion -> guarded(() -> completion.finished(rows, failure)));
    }

    private void guarded(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException failure) {
            log.warn("A statement listener failed.", failure);
        }
    }
}
