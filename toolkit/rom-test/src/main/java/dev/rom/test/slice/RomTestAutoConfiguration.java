package dev.rom.test.slice;

import dev.rom.core.Container;
import dev.rom.test.factory.Factories;
import dev.rom.test.factory.Factory;
import dev.rom.test.statement.StatementLog;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

@AutoConfiguration
final class RomTestAutoConfiguration {
    @Bean
    @ConditionalOnMissingBean
    StatementLog romTestStatementLog() {
        return new StatementLog();
    }

    @Bean
    @ConditionalOnMissingBean
    Factories romTestFactories(Container container, ObjectProvider<Factory<?>> defaults, Environment environment) {
        return Factories.on(container)
                .seed(environment.getProperty("rom.test.seed", Long.class, 0L))
                .define(defaults.stream().toArray(Factory<?>[]::new));
    }
}
