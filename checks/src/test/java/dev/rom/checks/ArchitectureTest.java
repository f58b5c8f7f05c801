package dev.rom.checks;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ArchitectureTest {
    private final Architecture rules = new Architecture("dev.rom");
    private final JavaClasses library = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/dev/rom/checks/"))
            .importPackages("dev.rom");

    @Test
    void dependenciesPointInward() {
        assertThat(library.containPackage("dev.rom.core")).isTrue();

        rules.usesOnly("transform").check(library);
        rules.usesOnly("core", "transform").check(library);
        rules.usesOnly("sql", "core", "transform").check(library);
        rules.usesOnly("redis", "core", "transform").check(library);
        rules.usesOnly("elasticsearch", "core", "transform").check(library);
        rules.usesOnly("tck", "sql", "core", "transform").check(library);
        rules.usesOnly("boot", "sql", "redis", "elasticsearch", "core", "transform")
                .check(library);
        rules.usesOnly("test", "boot", "sql", "core", "transform").check(library);
        rules.usesOnly("console", "boot", "sql", "core", "transform").check(library);
    }

    @Test
    void coreKnowsNoJdbc() {
        rules.coreKnowsNoJdbc().check(library);
    }

    @Test
    void packagesFormNoCycles() {
        rules.noPackageCycles().check(library);
    }

    @Test
    void packagesAreNamedForConcepts() {
        rules.packagesAreNamedForConcepts().check(library);
    }

    @Test
    void theApiShowsNoInternalType() {
        rules.apiShowsOnlyApi().check(library);
    }

    @Test
    void noTwoApiTypesShareAName() {
        rules.apiNamesAreDistinct().check(library);
    }

    @Test
    void noClassHoldsMutableStaticState() {
        rules.noMutableStaticState().check(library);
    }
}
