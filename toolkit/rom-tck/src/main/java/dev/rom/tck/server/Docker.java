package dev.rom.tck.server;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;
import org.testcontainers.DockerClientFactory;

/** Decides between containers and local binaries. */
final class Docker {
    private Docker() {}

    static boolean answers() {
        if (!ClassUtils.isPresent("org.testcontainers.DockerClientFactory", Docker.class.getClassLoader())) {
            throw new IllegalStateException("Starting a test server needs the dependency dev.rom:rom-tck-servers"
                    + " (type pom, scope test). Add it, or name a running server in ROM_TEST_<NAME>_URL.");
        }
        return isConfigured() && DockerClientFactory.instance().isDockerAvailable();
    }

    /** Testcontainers takes seconds, and logs errors, to find that there is no engine. */
    private static boolean isConfigured() {
        String home = System.getProperty("user.home");
        return System.getenv("DOCKER_HOST") != null
                || System.getProperty("os.name").startsWith("Windows")
                || Stream.of(
                                "/var/run/docker.sock",
                                System.getenv("XDG_RUNTIME_DIR") + "/docker.sock",
                                home + "/.docker/run/docker.sock",
                                home + "/.docker/desktop/docker.sock",
                                home + "/.testcontainers.properties")
                        .anyMatch(path -> Files.exists(Path.of(path)));
    }
}
