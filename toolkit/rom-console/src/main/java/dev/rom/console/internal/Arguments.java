package dev.rom.console.internal;

import dev.rom.core.Rom;
import dev.rom.core.internal.naming.Suggestions;
import java.io.Serial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A command line.
 *
 * @param options the console's own, without their dashes
 * @param properties options with a dot in their name, which go to a Spring Boot application
 */
record Arguments(String command, List<String> operands, Map<String, String> options, List<String> properties) {
    private static final List<String> COMMANDS =
            List.of("prompt", "new-migration", "migrate", "status", "generate", "help");
    private static final List<String> OPTIONS = List.of("app", "url", "user", "gateway", "into", "package", "schema");

    /** The command line cannot be understood. */
    static final class Misuse extends RuntimeException {
        @Serial
        private static final long serialVersionUID = 1;

        Misuse(String message) {
            super(message);
        }
    }

    static Arguments parse(String[] given) {
        List<String> words = new ArrayList<>();
        Map<String, String> options = new HashMap<>();
        List<String> properties = new ArrayList<>();
        for (String argument : given) {
            String[] parts = argument.split("=", 2);
            if (argument.equals("--help") || argument.equals("-h")) {
                return new Arguments("help", List.of(), Map.of(), List.of());
            } else if (!argument.startsWith("--")) {
                words.add(argument);
            } else if (parts[0].contains(".")) {
                properties.add(argument);
            } else {
                String name = parts[0].substring(2);
                if (!OPTIONS.contains(name)) {
                    throw new Misuse("There is no option " + Suggestions.quote(name) + "."
                            + Suggestions.among(name, "Options", OPTIONS));
                } else if (parts.length < 2 || parts[1].isEmpty()) {
                    throw new Misuse("Option --" + name + " needs a value, as in --" + name + "=VALUE.");
                }
                options.put(name, parts[1]);
            }
        }
        String command = words.isEmpty() ? "prompt" : words.remove(0);
        if (!COMMANDS.contains(command)) {
            throw new Misuse("There is no command " + Suggestions.quote(command) + "."
                    + Suggestions.among(command, "Commands", COMMANDS));
        } else if (!words.isEmpty() && List.of("prompt", "migrate", "status").contains(command)) {
            throw new Misuse("Command '" + command + "' takes no " + Suggestions.quote(words.get(0))
                    + ". Name a gateway with --gateway=NAME.");
        }
        return new Arguments(command, words, options, properties);
    }

    Optional<String> option(String name) {
        return Optional.ofNullable(options.get(name));
    }

    String gateway() {
        return option("gateway").orElse(Rom.DEFAULT_GATEWAY);
    }
}
