package dev.rom.tck.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class LifecycleTest {
    @Test
    void aServerThatDiesAtItsStartFailsWithItsOutputAndLeavesNoFiles() {
        Path directory = Directories.temporary("broken");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Runner runner = new ProcessRunner(directory, List.of(java, "--no-such-option"));

        assertThatIllegalStateException()
                .isThrownBy(() -> Lifecycle.start("Broken", runner, () -> {
                    throw new IllegalStateException("no answer");
                }))
                .withMessageContainingAll("Broken did not start", "--no-such-option");
        assertThat(directory).doesNotExist();
    }
}
