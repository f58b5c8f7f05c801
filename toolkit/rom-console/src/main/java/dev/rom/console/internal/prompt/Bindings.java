package dev.rom.console.internal.prompt;

import java.util.Map;
import java.util.Objects;

/**
 * The objects that a prompt's snippets can name. It is the class loader of the prompt's thread, which is how both
 * JShell's service loader and the snippets reach it without static state.
 */
public final class Bindings extends ClassLoader {
    private final Map<String, Object> objects;
    private volatile boolean ready;

    Bindings(ClassLoader parent, Map<String, Object> objects) {
        super(parent);
        this.objects = objects;
    }

    /** Returns those of the prompt that runs on this thread. */
    public static Bindings current() {
        if (Thread.currentThread().getContextClassLoader() instanceof Bindings bindings) {
            return bindings;
        }
        throw new IllegalStateException("No ROM console runs on this thread.");
    }

    public Object get(String name) {
        return Objects.requireNonNull(objects.get(name));
    }

    /** Says whether the start-up script has ended. Until then a relation is only bound, and not read to be shown. */
    public void ready(boolean value) {
        ready = value;
    }

    boolean isReady() {
        return ready;
    }
}
