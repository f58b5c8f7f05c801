package dev.rom.test.statement;

import dev.rom.core.spi.StatementEvent;
import dev.rom.core.spi.StatementListener;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Records statements while it is asked to. Add it to a container with {@code config.listener(log)}, or make it a bean.
 * Thread-safe, and recordings may nest.
 */
public final class StatementLog implements StatementListener {
    private final List<Recording> recordings = new CopyOnWriteArrayList<>();

    /** Makes a log that records nothing yet. */
    public StatementLog() {}

    /** Runs work, and returns the statements that this thread sent meanwhile, failed ones included. */
    public Statements during(Runnable work) {
        return record(new Recording(Thread.currentThread()), work);
    }

    /** As {@link #during}, with the statements of every thread, such as a web server's. */
    public Statements duringOnAnyThread(Runnable work) {
        return record(new Recording(null), work);
    }

    @Override
    public Completion started(StatementEvent statement) {
        for (Recording recording : recordings) {
            if (recording.thread == null || recording.thread.equals(Thread.currentThread())) {
                recording.statements.add(statement);
            }
        }
        return Completion.NONE;
    }

    private Statements record(Recording recording, Runnable work) {
        recordings.add(recording);
        try {
            work.run();
        } finally {
            recordings.remove(recording);
        }
        return new Statements(List.copyOf(recording.statements));
    }

    private static final class Recording {
        final @Nullable Thread thread;
        final Collection<StatementEvent> statements = new ConcurrentLinkedQueue<>();

        Recording(@Nullable Thread thread) {
            this.thread = thread;
        }
    }
}
