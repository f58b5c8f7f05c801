package dev.rom.console.internal.prompt;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import jdk.jshell.execution.DirectExecutionControl;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;

/** Runs snippets on the prompt's own thread, among the application's objects, and shows rows as tables. */
final class SameThread extends DirectExecutionControl {
    private final Bindings bindings;
    private @Nullable Thread running;

    SameThread(Bindings bindings) {
        super(new Snippets(bindings));
        this.bindings = bindings;
        bindings.ready(false);
    }

    @Override
    protected String invoke(Method snippet) throws Exception {
        runningOn(Thread.currentThread());
        try {
            Object result = snippet.invoke(null);
            try {
                return bindings.isReady() ? Display.table(result).orElseGet(() -> valueString(result)) : "";
            } catch (RuntimeException unread) {
                return "not readable: " + unread.getMessage();
            }
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof DataAccessException refused) {
                // The message says it all; the frames inside ROM and the driver would push it off the screen.
                for (Throwable cause = refused; cause != null; cause = cause.getCause()) {
                    cause.setStackTrace(Arrays.stream(cause.getStackTrace())
                            .filter(frame -> frame.getClassName().startsWith("REPL."))
                            .toArray(StackTraceElement[]::new));
                }
            }
            throw e;
        } finally {
            runningOn(null);
            Thread.interrupted();
        }
    }

    @Override
    public synchronized void stop() {
        if (running != null) {
            running.interrupt();
        }
    }

    private synchronized void runningOn(@Nullable Thread thread) {
        running = thread;
    }
}
