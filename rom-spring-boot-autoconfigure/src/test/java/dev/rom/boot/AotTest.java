package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.boot.aot.AotApplication;
import dev.rom.boot.blog.User;
import dev.rom.boot.blog.Users;
import dev.rom.boot.shop.OrderRepository;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class AotTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    Path folder;

    @Test
    void aProcessedApplicationStartsFromItsGeneratedCodeAndHasHints() throws Exception {
        Path sources = folder.resolve("sources");
        Path resources = folder.resolve("resources");
        Path classes = Files.createDirectory(folder.resolve("classes"));
        java(
                CLASS_PATH,
                "-Drom.gateways.reports.url=${SET_WHEN_RUN}",
                "-Drom.gateways.default.flyway.locations=classpath:elsewhere/{vendor}",
                "org.springframework.boot.SpringApplicationAotProcessor",
                AotApplication.class.getName(),
                sources.toString(),
                resources.toString(),
                classes.toString(),
                "dev.rom",
                "test");
        String processed = String.join(File.pathSeparator, classes.toString(), resources.toString(), CLASS_PATH);
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-nowarn", "-d", classes.toString(), "-cp", processed));
        files(sources, ".java").forEach(source -> arguments.add(source.toString()));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();

        assertThat(java(
                        processed,
                        "-Dspring.aot.enabled=true",
                        "-Drom.gateways.reports.url=" + Contexts.h2(),
                        "-Drom.gateways.reports.hikari.maximum-pool-size=3",
                        AotApplication.class.getName()))
                .contains(
                        "generated=true atStart=1 Customer[name=Jane, orders=[Sale[id=1, total=250]]] Hello, Jane users=1 pool=3");

        JsonNode hints = new JsonMapper()
                .readTree(files(resources, "reachability-metadata.json").get(0));
        Map<String, String> reflection = new HashMap<>();
        hints.get("reflection")
                .forEach(hint -> reflection.put(hint.get("type").toString().replace("\"", ""), hint.toString()));
        assertThat(reflection.get(Users.class.getName())).contains("allDeclaredFields");
        assertThat(reflection.get(User.class.getName())).contains("allDeclaredConstructors", "\"age\"");
        assertThat(reflection.get(OrderRepository.Customer.class.getName())).contains("allDeclaredConstructors");
        assertThat(hints.get("resources").toString())
                .contains("\"sql/**\"", "\"db/*/migration/**\"", "\"elsewhere/*/**\"");
    }

    private static List<Path> files(Path root, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }

    private String java(String classPath, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dspring.main.web-application-type=none",
                "-cp",
                classPath));
        command.addAll(List.of(arguments));
        Path output = Files.createTempFile(folder, "output", ".txt");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(output)).isZero();
            return Files.readString(output);
        } finally {
            process.destroyForcibly();
        }
    }
}
