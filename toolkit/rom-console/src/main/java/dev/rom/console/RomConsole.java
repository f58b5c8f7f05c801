package dev.rom.console;

import dev.rom.console.internal.CommandLine;
import dev.rom.console.internal.StandaloneProject;
import dev.rom.core.Container;
import dev.rom.core.Rom;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.flywaydb.core.Flyway;

/**
 * The console of one application. Immutable. A Spring Boot application needs no code: run this class with
 * {@code --app=CLASS}. A standalone one calls {@link #of} and {@link #run} from a {@code main} method of its own.
 */
public final class RomConsole {
    private final Supplier<Container> container;
    private final Map<String, Flyway> migrations;

    private RomConsole(Supplier<Container> container, Map<String, Flyway> migrations) {
        this.container = container;
        this.migrations = migrations;
    }

    /** Returns the console of a container, which is built only when it is needed, and closed at the end. */
    public static RomConsole of(Supplier<Container> container) {
        return new RomConsole(container, Map.of());
    }

    /** Adds the migrations of the default gateway. */
    public RomConsole flyway(Flyway flyway) {
        return flyway(Rom.DEFAULT_GATEWAY, flyway);
    }

    /** Adds the migrations of a gateway. */
    public RomConsole flyway(String gateway, Flyway flyway) {
        Map<String, Flyway> more = new LinkedHashMap<>(migrations);
        more.put(gateway, flyway);
        return new RomConsole(container, more);
    }

    /**
     * Runs a command line on the standard streams; an empty one opens the prompt, and {@code help} lists the others.
     *
     * @return the exit status: 0, 1 if the command failed, or 2 if it was not understood
     */
    public int run(String... arguments) {
        return new CommandLine(System.in, System.out, System.err)
                .run(arguments, new StandaloneProject(container, migrations));
    }

    /** Runs a command line for the Spring Boot application of {@code --app}, or the database of {@code --url}, and exits. */
    public static void main(String[] arguments) {
        System.exit(new CommandLine(System.in, System.out, System.err).run(arguments, null));
    }
}
