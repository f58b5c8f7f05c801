package dev.rom.core.internal.setup;

import dev.rom.core.schema.Schema;
import dev.rom.core.spi.StatementEvent;
import dev.rom.core.spi.StatementListener;
import dev.rom.core.spi.StoreContext;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** Tells a container's listeners of one gateway's statements. A listener that throws fails nothing. */
public record ContainerContext(
        String gateway,
        JsonMapper json,
        boolean exposesValues,
        boolean verifies,
        List<StatementListener> listeners,
        Set<String> relations)
        implements StoreContext {
    @Override
    public StatementListener.Completion started(
            Schema schema, String operation, String text, @Nullable Object[] values) {
        if (listeners.isEmpty()) {
            return StatementListener.Completion.NONE;
        }
        List<@Nullable Object> shown =
                exposesValues ? Collections.unmodifiableList(Arrays.asList(values.clone())) : List.of();
        StatementEvent event = new StatementEvent(gateway, schema.relation(), operation, text, shown);
        Deque<StatementListener.Completion> completions = new ArrayDeque<>(listeners.size());
        for (StatementListener listener : listeners) {
            guarded(() -> completions.push(listener.started(event)));
        }
        return (rows, failure) -> completions.forEach(completion -> guarded(() -> completion.finished(rows, failure)));
    }

    private static void guarded(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException failure) {
            LogFactory.getLog(StatementListener.class).warn("A statement listener failed.", failure);
        }
    }
}
