package dev.rom.tck.server;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.core.io.ClassPathResource;

/**
 * Runs Elasticsearch from its jars. Its licence keeps it out of ROM's POMs, so Maven is asked for it when a test first
 * needs it.
 */
record ElasticsearchJars(String version, Path jdk) {
    static final String CURRENT = "9.5.3";

    private static final String FOR_JAVA_17 = "8.19.21";
    private static final String DESCRIPTOR = """
            name=transport-netty4
            description=HTTP and node transport
            classname=org.elasticsearch.transport.netty4.Netty4Plugin
            version=%1$s
            elasticsearch.version=%1$s
            java.version=17
            """;

    static ElasticsearchJars choose() {
        String given = System.getenv().getOrDefault("ROM_JDK25_HOME", "");
        if (!given.isBlank()) {
            return new ElasticsearchJars(CURRENT, Path.of(given));
        }
        Path own = Path.of(System.getProperty("java.home"));
        return new ElasticsearchJars(Runtime.version().feature() >= 25 ? CURRENT : FOR_JAVA_17, own);
    }

    Runner runner(int port, Map<String, String> settings) {
        int recipe = Objects.hash(resource("dependencies.xml"), resource("Launcher.java.txt"), DESCRIPTOR);
        Path home = Directories.cached("elasticsearch-" + version + "-" + Integer.toHexString(recipe), this::install);
        Path directory = Directories.temporary("elasticsearch");
        boolean direct = version.equals(CURRENT);
        int nodePort = direct ? port : Loopback.freePort();
        List<String> command = new ArrayList<>(List.of(
                jdk.resolve("bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xms512m",
                "-Xmx1g",
                "-Djava.io.tmpdir=" + directory,
                "-cp",
                home + File.pathSeparator + home.resolve("lib") + File.separator + "*",
                "Launcher",
                home.resolve("modules").toString(),
                "path.home=" + directory,
                "network.host=" + Loopback.HOST,
                "http.port=" + nodePort,
                "transport.port=0"));
        settings.forEach((key, value) -> command.add(key + "=" + value));
        Runner node = new ProcessRunner(directory, command);
        return direct ? node : new CompatibilityProxy(node, nodePort, port);
    }

    private void install(Path home) throws IOException {
        Path lib = home.resolve("lib");
        fetch(Files.writeString(home.resolve("pom.xml"), resource("dependencies.xml")), lib);

        Path module = Files.createDirectories(home.resolve("modules/transport-netty4"));
        Files.writeString(module.resolve("plugin-descriptor.properties"), DESCRIPTOR.formatted(version));
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(lib, "*{netty,ssl-config}*.jar")) {
            for (Path jar : jars) {
                Files.move(jar, module.resolve(jar.getFileName()));
            }
        }

        Path source = Files.writeString(home.resolve("Launcher.java"), resource("Launcher.java.txt"));
        ProcessRunner.complete(new ProcessBuilder(
                jdk.resolve("bin/javac").toString(),
                "-proc:none",
                "-cp",
                lib + File.separator + "*",
                source.toString()));
    }

    private void fetch(Path pom, Path lib) throws IOException {
        String maven = System.getProperty("os.name").startsWith("Windows") ? "mvn.cmd" : "mvn";
        String mavenHome = System.getProperty("maven.home", "");
        List<String> command = new ArrayList<>(List.of(
                mavenHome.isEmpty() ? maven : Path.of(mavenHome, "bin", maven).toString(),
                "--batch-mode",
                "--quiet",
                "--file=" + pom,
                "-Dserver.version=" + version,
                "-DoutputDirectory=" + lib,
                "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies"));
        // Surefire says where the repository of the build that runs us is.
        String repository = System.getProperty("localRepository");
        if (repository != null) {
            command.add("-Dmaven.repo.local=" + repository);
        }
        ProcessRunner.complete(new ProcessBuilder(command));
    }

    private static String resource(String name) {
        try {
            return new ClassPathResource("elasticsearch/" + name, ElasticsearchJars.class)
                    .getContentAsString(StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
