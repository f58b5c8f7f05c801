package dev.rom.core.changeset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Attribute;
import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.Struct;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.ValidationException;
import dev.rom.core.memory.MemoryGateway;
import jakarta.validation.constraints.NotBlank;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.util.ClassUtils;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import tools.jackson.databind.JsonNode;

/** This module's tests have the Jakarta Validation API, and no provider. */
class ChangesetTest {
    static final class Things extends Relation<Things> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<String> name = attribute("name", String.class);
        final Attribute<JsonNode> meta = attribute("meta", JsonNode.class);
    }

    record Plain(String name) {}

    record Annotated(@NotBlank String name) {}

    /** Commits a record in whichever class loader has loaded it. */
    public static final class Probe implements Callable<Object> {
        @Override
        public Object call() {
            try (Container rom = container()) {
                return Changeset.create(rom.relation(Things.class), new Plain("a"))
                        .commit()
                        .get("name");
            }
        }
    }

    private final Container rom = container();
    private final Things things = rom.relation(Things.class);

    @AfterEach
    void stop() {
        rom.close();
    }

    @Test
    void annotationsWithoutAProviderAreRefusedRatherThanIgnored() {
        assertThat(Changeset.create(things, new Plain("")).isValid()).isTrue();
        assertThatThrownBy(Changeset.create(things, new Annotated(""))::commit)
                .hasMessageContaining("spring-boot-starter-validation");
    }

    @Test
    void aRecordIsCommittedWithoutTheValidationApi() throws Exception {
        List<URL> classPath = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!entry.contains("jakarta.validation")) {
                classPath.add(Path.of(entry).toUri().toURL());
            }
        }
        try (URLClassLoader bare =
                new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Callable<?> probe = (Callable<?>)
                    bare.loadClass(Probe.class.getName()).getConstructor().newInstance();

            assertThat(ClassUtils.isPresent("jakarta.validation.Validator", bare))
                    .isFalse();
            assertThat(probe.call()).isEqualTo("a");
        }
    }

    @Test
    void aJsonAttributeTakesAFormsTextAndIsComparedAsADocument() {
        MultiValueMap<String, String> form = new LinkedMultiValueMap<>();
        form.add("meta", "{\"a\": 1, \"b\": [2]}");

        Struct stored = Changeset.create(things, form).commit();

        assertThat(stored.get(things.meta).path("b").path(0).asInt()).isEqualTo(2);
        assertThat(Changeset.update(things, stored, Map.of("meta", "{\"b\":[2],\"a\":1}"))
                        .isClean())
                .isTrue();
        assertThat(Changeset.update(things, stored, Map.of("meta", Map.of("a", 1)))
                        .isClean())
                .isFalse();
    }

    @Test
    void neitherAValueNorAForgedLineReachesAMessage() {
        Changeset<Struct> changeset =
                Changeset.create(things, Map.of("id", "s3cret", "a\nb" + "c".repeat(500), "s3cret"));

        assertThat(changeset.toString()).doesNotContain("s3cret");
        assertThatThrownBy(changeset::commit)
                .isInstanceOf(ValidationException.class)
                .message()
                .doesNotContain("s3cret", "\n")
                .hasSizeLessThan(300);
    }

    @Test
    void anInputThatIsNoRowIsRefused() {
        assertThatThrownBy(() -> Changeset.create(things, rom.json().readTree("[1]")))
                .isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> Changeset.create(things, "name=a")).isInstanceOf(InvalidInputException.class);
    }

    private static Container container() {
        return Rom.container(
                config -> config.gateway("default", MemoryGateway.create()).register(Things.class));
    }
}
