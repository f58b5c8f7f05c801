package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.boot.blog.Users;
import dev.rom.sql.SqlPreprocessor;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.loader.launch.JarLauncher;
import org.springframework.boot.test.context.ConfigDataApplicationContextInitializer;

class SqlFilesTest {
    @TempDir
    Path folder;

    @Test
    void queriesComeFromLocationsAndFromYamlAndPassThroughHookBeans() {
        Contexts.blog()
                .withPropertyValues("spring.config.location=classpath:sql-files.yml")
                .withInitializer(new ConfigDataApplicationContextInitializer())
                .withBean(SqlPreprocessor.class, () -> (relation, query, sql) -> sql.replace("{table}", relation))
                .run(context -> {
                    Users users = context.getBean(Users.class);

                    assertThat(users.query("aged", Map.of("age", 18)).one().get("name"))
                            .isEqualTo("Jane");
                    assertThat(users.query("head_count").mapTo(Long.class).one())
                            .isEqualTo(1);
                    assertThat(users.query("engine", Map.of("id", 1))
                                    .mapTo(String.class)
                                    .one())
                            .isEqualTo("h2");
                });
    }

    @Test
    void aBrokenQueryKeepsTheApplicationFromStarting() {
        Contexts.blog()
                .withPropertyValues("rom.gateways.default.sql.queries.users.wrong=select nmae from users")
                .run(context -> assertThat(Contexts.problems(context))
                        .contains("refuses query 'wrong' of relation 'users'", "NMAE"));
    }

    @Test
    void theCharsetAndTheSizeLimitAreProperties() throws IOException {
        Files.writeString(
                folder.resolve("users.sql"), "-- name: cafe\nselect 'café' as name", StandardCharsets.ISO_8859_1);
        var runner = Contexts.blog()
                .withPropertyValues(
                        "rom.gateways.default.sql.locations=" + folder.toUri(),
                        "rom.gateways.default.sql.charset=windows-1252");

        runner.run(context -> assertThat(context.getBean(Users.class)
                        .query("cafe")
                        .mapTo(String.class)
                        .one())
                .isEqualTo("café"));
        runner.withPropertyValues("rom.gateways.default.sql.max-file-size=8B")
                .run(context -> assertThat(Contexts.problems(context)).contains("users.sql", "8 bytes"));
    }

    @Test
    void filesAreFoundInAnExecutableJarAndInTheJarsNestedInIt() throws Exception {
        ByteArrayOutputStream library = new ByteArrayOutputStream();
        try (JarOutputStream out = new JarOutputStream(library)) {
            put(out, "sql/", "");
            put(out, "sql/users.sql", "-- name: nested\nselect 'from the library' as origin");
        }
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Start-Class", Packaged.class.getName());
        Path jar = folder.resolve("app.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                JarFile loader = new JarFile(new File(JarLauncher.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI()))) {
            for (JarEntry entry : loader.stream()
                    .filter(each -> each.getName().startsWith("org/"))
                    .toList()) {
                put(out, entry.getName(), loader.getInputStream(entry).readAllBytes());
            }
            for (String name : List.of("", "classes/", "classes/sql/", "classes/sql/users/", "lib/")) {
                put(out, "BOOT-INF/" + name, "");
            }
            put(out, "BOOT-INF/classes/sql/users/own.sql", "select 'from the application' as origin");
            put(out, "BOOT-INF/lib/library.jar", library.toByteArray());
        }
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        jar + File.pathSeparator + System.getProperty("java.class.path"),
                        JarLauncher.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(output).content().contains("from the application", "from the library");
        } finally {
            process.destroyForcibly();
        }
    }

    private static void put(JarOutputStream out, String name, String text) throws IOException {
        put(out, name, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Spring Boot reads a nested jar only if it is not compressed. */
    private static void put(JarOutputStream out, String name, byte[] content) throws IOException {
        JarEntry entry = new JarEntry(name);
        CRC32 checksum = new CRC32();
        checksum.update(content);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(content.length);
        entry.setCrc(checksum.getValue());
        out.putNextEntry(entry);
        out.write(content);
    }

    public static final class Packaged {
        public static void main(String[] arguments) {
            Contexts.blog().run(context -> Stream.of("own", "nested")
                    .forEach(name -> System.out.println(
                            context.getBean(Users.class).query(name).one())));
        }
    }
}
