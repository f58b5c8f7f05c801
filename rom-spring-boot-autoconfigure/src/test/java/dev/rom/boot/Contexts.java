package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.error.SetupException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.UUID;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcClientAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcTemplateAutoConfiguration;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration;
import org.springframework.boot.transaction.autoconfigure.TransactionManagerCustomizationAutoConfiguration;

/** The application contexts that the tests start from. */
public final class Contexts {
    private Contexts() {}

    /** What the starter brings. */
    public static AutoConfigurations starter() {
        return AutoConfigurations.of(
                RomAutoConfiguration.class,
                RomDataSourceAutoConfiguration.class,
                DataSourceAutoConfiguration.class,
                DataSourceTransactionManagerAutoConfiguration.class,
                TransactionAutoConfiguration.class,
                TransactionManagerCustomizationAutoConfiguration.class,
                JdbcTemplateAutoConfiguration.class,
                JdbcClientAutoConfiguration.class,
                FlywayAutoConfiguration.class);
    }

    /** No relations, and an embedded database. */
    public static ApplicationContextRunner empty() {
        return new ApplicationContextRunner().withConfiguration(starter());
    }

    /** Users, on the default gateway. */
    public static ApplicationContextRunner blog() {
        return empty().withPropertyValues("rom.packages=dev.rom.boot.blog");
    }

    /** Users, and orders on the gateway "reports". */
    public static ApplicationContextRunner shop() {
        return empty().withPropertyValues(
                        "rom.packages=dev.rom.boot.blog,dev.rom.boot.shop", "rom.gateways.reports.url=" + h2());
    }

    /** Returns the URL of a new database. */
    public static String h2() {
        return "jdbc:h2:mem:" + UUID.randomUUID();
    }

    /** Returns the problems that kept a context from starting. */
    public static String problems(AssertableApplicationContext context) {
        assertThat(context).hasFailed();
        for (Throwable cause = context.getStartupFailure(); cause != null; cause = cause.getCause()) {
            if (cause instanceof SetupException setup) {
                return setup.getMessage();
            }
        }
        throw new AssertionError("The failure is not ROM's.", context.getStartupFailure());
    }

    /** Returns all that a log would show of a failure. */
    public static String printed(Throwable failure) {
        StringWriter text = new StringWriter();
        failure.printStackTrace(new PrintWriter(text));
        return text.toString();
    }
}
