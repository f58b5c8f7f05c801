package dev.rom.tck.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs a server as a child process, in a directory of its own. */
final class ProcessRunner implements Runner {
    private static final int PATIENCE_SECONDS = 20;

    private final Path directory;
    private final Path log;
    private final List<String> command;
    private @Nullable Process process;

    ProcessRunner(Path directory, List<String> command) {
        this.directory = directory;
        this.log = directory.resolve("output.log");
        this.command = command;
    }

    /** Runs a set-up command to its end, and fails with its output unless it succeeds. */
    static void complete(ProcessBuilder command) throws IOException {
        Process process = command.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IllegalStateException(String.join(" ", command.command()) + " failed:\n" + output);
        }
    }

    @Override
    public void launch() {
        try {
            process = new ProcessBuilder(command)
                    .directory(directory.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public boolean isAlive() {
        return process != null && process.isAlive();
    }

    @Override
    public void halt() {
        if (process != null) {
            process.destroy();
            process.onExit()
                    .completeOnTimeout(process, PATIENCE_SECONDS, TimeUnit.SECONDS)
                    .join();
            process.destroyForcibly().onExit().join();
            process = null;
        }
    }

    @Override
    public void discard() {
        Directories.delete(directory);
    }

    @Override
    public String log() {
        return read(log);
    }

    static String read(Path log) {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            return "(no output: " + e + ")";
        }
    }
}
