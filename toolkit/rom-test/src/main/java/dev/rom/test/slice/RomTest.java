package dev.rom.test.slice;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.autoconfigure.OverrideAutoConfiguration;
import org.springframework.boot.test.context.filter.annotation.TypeExcludeFilters;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.core.annotation.AliasFor;
import org.springframework.test.context.BootstrapWith;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/**
 * A Spring Boot test of data access alone. Its context has the gateways with their migrations, the relations, commands,
 * mappers and repositories, the components that configure the container, and what {@link AutoConfigureRomTest} adds.
 * It uses the configured databases, or those of a {@code @ServiceConnection}, and replaces none.
 *
 * <p>Each test runs in a transaction on every gateway that has transactions, and is rolled back. {@code @Commit} keeps
 * its writes, and {@code @Transactional(propagation = NOT_SUPPORTED)} runs it without any.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@BootstrapWith(RomTestContextBootstrapper.class)
@ExtendWith(SpringExtension.class)
@OverrideAutoConfiguration(enabled = false)
@TypeExcludeFilters(RomTypeExcludeFilter.class)
@AutoConfigureRomTest
@ImportAutoConfiguration
public @interface RomTest {
    /** Properties, as {@code key=value}, to add to the environment. */
    String[] properties() default {};

    /** Whether the application's plugins, listeners, gateways and customizers are scanned for. */
    boolean useDefaultFilters() default true;

    /** Further components to scan for. */
    ComponentScan.Filter[] includeFilters() default {};

    /** Components to leave out of the application's component scan. */
    ComponentScan.Filter[] excludeFilters() default {};

    /** Auto-configurations to leave out. */
    @AliasFor(annotation = ImportAutoConfiguration.class, attribute = "exclude")
    Class<?>[] excludeAutoConfiguration() default {};
}
