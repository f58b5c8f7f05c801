package dev.rom.example;

import dev.rom.console.RomConsole;

// example: standalone-console
public final class Console {
    public static void main(String[] arguments) {
        Application application = Application.fromEnvironment();
        System.exit(
                RomConsole.of(application::start).flyway(application.flyway()).run(arguments));
    }
}
// end example
