package dev.rom.tck.server;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Starts a server, waits until it answers, and sees that it ends no later than the JVM. */
final class Lifecycle {
    /** Asks a server something, and throws unless it is ready. */
    interface Probe {
        void check() throws Exception;
    }

    private static final Duration START_TIMEOUT = Duration.ofMinutes(3);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(25);

    private final String name;
    private final Runner runner;
    private final Probe probe;
    private volatile boolean running;
    private boolean closed;

    private Lifecycle(String name, Runner runner, Probe probe) {
        this.name = name;
        this.runner = runner;
        this.probe = probe;
    }

    static Lifecycle start(String name, Runner runner, Probe probe) {
        Lifecycle lifecycle = new Lifecycle(name, runner, probe);
        Runtime.getRuntime().addShutdownHook(new Thread(lifecycle::close, "stop " + name));
        try {
            lifecycle.restart();
        } catch (RuntimeException e) {
            lifecycle.close();
            throw e;
        }
        return lifecycle;
    }

    synchronized void restart() {
        if (closed) {
            throw new IllegalStateException(name + " is closed, and its data is gone. To pause a server, stop() it.");
        }
        stop();
        runner.launch();
        await(probe);
        running = true;
    }

    synchronized void stop() {
        running = false;
        runner.halt();
    }

    synchronized void close() {
        if (!closed) {
            closed = true;
            stop();
            runner.discard();
        }
    }

    boolean isRunning() {
        return running;
    }

    /** Polls until {@code condition} holds, and fails with the server's log if it dies or takes too long. */
    void await(Probe condition) {
        long deadline = System.nanoTime() + START_TIMEOUT.toNanos();
        while (true) {
            try {
                condition.check();
                return;
            } catch (Exception notYet) {
                if (notYet instanceof InterruptedException) {
                    Thread.currentThread().interrupt();
                }
                if (!runner.isAlive() || Thread.currentThread().isInterrupted() || System.nanoTime() - deadline > 0) {
                    throw new IllegalStateException(name + " did not start. Its output:\n" + runner.log(), notYet);
                }
                LockSupport.parkNanos(POLL_INTERVAL.toNanos());
            }
        }
    }
}
