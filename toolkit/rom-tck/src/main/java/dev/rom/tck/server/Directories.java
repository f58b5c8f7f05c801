package dev.rom.tck.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.springframework.util.FileSystemUtils;

/** Where servers keep their data, and where their binaries are unpacked. */
final class Directories {
    /** Fills an empty directory. */
    interface Installer {
        void install(Path directory) throws IOException;
    }

    private Directories() {}

    static Path temporary(String name) {
        try {
            return Files.createTempDirectory("rom-" + name + "-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns {@code ~/.cache/rom-tck/NAME}, which the first JVM that asks for it fills for all later ones. */
    static Path cached(String name, Installer installer) {
        Path cache = Path.of(System.getProperty("user.home"), ".cache", "rom-tck");
        Path directory = cache.resolve(name);
        if (Files.isDirectory(directory)) {
            return directory;
        }
        try {
            // Filled aside and then renamed, so that no other JVM sees half of it.
            Path staging = Files.createTempDirectory(Files.createDirectories(cache), name + "-partial-");
            try {
                installer.install(staging);
                Files.move(staging, directory, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                delete(staging);
            }
        } catch (IOException e) {
            boolean anotherJvmWasFirst = Files.isDirectory(directory);
            if (!anotherJvmWasFirst) {
                throw new UncheckedIOException("Could not install " + directory, e);
            }
        }
        return directory;
    }

    static Path write(Path file, String text) {
        try {
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void delete(Path directory) {
        try {
            FileSystemUtils.deleteRecursively(directory);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
