package dev.rom.quickstart;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class ApplicationTest {
    @Test
    void theApplicationPrintsWhatItWrote(CapturedOutput output) {
        SpringApplication.run(Application.class, "--rom.gateways.default.url=jdbc:h2:mem:printed")
                .close();
        assertThat(output).contains("[Author[id=1, name=Jane, posts=[Post[title=Hello]]]]");
    }
}
