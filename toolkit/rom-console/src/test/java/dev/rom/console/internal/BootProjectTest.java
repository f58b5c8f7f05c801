package dev.rom.console.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.console.library.LibraryApplication;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class BootProjectTest {
    @Test
    void aGatewaysFirstMigrationGoesWhereItWillBeFound() {
        try (Project project = new BootProject(
                LibraryApplication.class.getName(),
                List.of("--rom.gateways.audit.url=jdbc:h2:mem:audit", "--rom.gateways.scratch.adapter=memory"))) {
            assertThat(CommandLine.folder("audit", project))
                    .isEqualTo(Path.of("src/main/resources/db/audit/migration"));
            assertThatThrownBy(() -> CommandLine.folder("scratch", project))
                    .hasMessageContaining("no migrations of gateway 'scratch'");
        }
    }
}
