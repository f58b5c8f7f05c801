package dev.rom.test.slice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.spi.StatementListener;
import dev.rom.test.factory.Factories;
import dev.rom.test.factory.Factory;
import dev.rom.test.slice.App.Members;
import dev.rom.test.statement.StatementLog;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;

@SpringBootTest
@AutoConfigureRomTest
class AutoConfigureRomTestTest {
    @Test
    void aWholeApplicationGetsFactoriesAndALogBesideItsOwnListeners(
            @Autowired Factories factories, @Autowired StatementLog log, @Autowired ApplicationContext context) {
        assertThat(log.during(() -> factories.create(Factory.of(Members.class))).writes())
                .hasSize(1);
        assertThat(context.getBeansOfType(StatementListener.class))
                .containsKeys("romStatementLog", "romTestStatementLog");
        assertThat(context.getBeanNamesForType(Mailer.class)).hasSize(1);
    }
}
