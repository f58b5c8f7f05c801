package dev.rom.console;

import dev.rom.console.internal.CommandLine;
import dev.rom.console.internal.Project;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** What a command line printed, and its exit status. */
record Outcome(int status, String output) {
    static Outcome of(Project project, String input, String... arguments) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(printed, true, StandardCharsets.UTF_8);
        int status = new CommandLine(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), out, out)
                .run(arguments, project);
        return new Outcome(status, printed.toString(StandardCharsets.UTF_8).replace("\r", ""));
    }
}
