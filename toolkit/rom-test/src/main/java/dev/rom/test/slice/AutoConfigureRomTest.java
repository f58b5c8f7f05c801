package dev.rom.test.slice;

import dev.rom.test.factory.Factories;
import dev.rom.test.factory.Factory;
import dev.rom.test.statement.StatementLog;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;

/**
 * Adds a {@link Factories} and a {@link StatementLog} bean to a test's context, such as a {@code @SpringBootTest}'s. The
 * context's {@link Factory} beans are the default factories, and {@code rom.test.seed} is the seed.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ImportAutoConfiguration
public @interface AutoConfigureRomTest {}
