package dev.rom.console.internal.prompt;

import java.util.Map;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;

/** Offers {@link SameThread} to JShell. */
public final class SameThreadProvider implements ExecutionControlProvider {
    static final String NAME = "rom";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public ExecutionControl generate(ExecutionEnv env, Map<String, String> parameters) {
        return new SameThread(Bindings.current());
    }
}
