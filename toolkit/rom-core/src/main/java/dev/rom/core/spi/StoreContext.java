package dev.rom.core.spi;

import dev.rom.core.schema.Schema;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** What a container gives to each of its stores. */
public interface StoreContext {
    /** Returns the gateway's name in this container. */
    String gateway();

    /** Returns the names of all the container's relations, on any gateway. */
    default Set<String> relations() {
        return Set.of();
    }

    /** Returns the container's JSON mapper. */
    JsonMapper json();

    /** Tells whether bound values may appear in statement events and messages. */
    boolean exposesValues();

    /** Tells whether the store should check at start-up what it can. */
    boolean verifies();

    /**
     * Reports that a statement is about to be sent. A store calls it for every statement or request that a relation
     * causes, and finishes the result exactly once. It costs next to nothing when nobody listens.
     *
     * @param operation {@code select}, {@code insert}, {@code update}, {@code delete} or {@code upsert}
     * @param text the statement, without values
     * @param values the values; they are passed on only if {@link #exposesValues()}
     */
    StatementListener.Completion started(Schema schema, String operation, String text, @Nullable Object[] values);
}
