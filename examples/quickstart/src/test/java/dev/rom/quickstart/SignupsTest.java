package dev.rom.quickstart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.error.ValidationException;
import dev.rom.test.slice.RomTest;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

// example: quickstart-test
@RomTest
class SignupsTest {
    @Autowired
    Signups signups;

    @Test
    void aFormIsCastAndStored() {
        Author ann = signups.register(Map.of("name", "Ann", "age", " 30 "));

        assertThat(signups.findByPk(ann.id())).contains(ann);
    }

    @Test
    void allErrorsComeBackByField() {
        assertThatThrownBy(() -> signups.register(Map.of("age", "7")))
                .isInstanceOfSatisfying(ValidationException.class, invalid -> assertThat(invalid.errorsByField())
                        .containsOnlyKeys("name", "age"));
    }
}
// end example
