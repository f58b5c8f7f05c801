package dev.rom.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import dev.rom.core.Rom;
import dev.rom.sql.SqlGateway;
import dev.rom.tck.server.TestDatabase;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;

/** A password in a URL reaches no error, and no log of ROM, HikariCP, Flyway or a driver down to the debug level. */
class PasswordsTest {
    private final List<String> shown = new CopyOnWriteArrayList<>();
    private final List<Runnable> undo = new ArrayList<>();

    @BeforeEach
    void listen() {
        AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                shown.add(event.getFormattedMessage() + ThrowableProxyUtil.asString(event.getThrowableProxy()));
            }
        };
        appender.start();
        for (String name :
                List.of("dev.rom", "com.zaxxer", "org.flywaydb", "org.mariadb.jdbc", "org.springframework")) {
            Logger logger = (Logger) LoggerFactory.getLogger(name);
            Level before = logger.getLevel();
            logger.setLevel(Level.DEBUG);
            logger.setAdditive(false);
            logger.addAppender(appender);
            undo.add(() -> {
                logger.setLevel(before);
                logger.setAdditive(true);
                logger.detachAppender(appender);
            });
        }
        java.util.logging.Logger driver = java.util.logging.Logger.getLogger("org.postgresql");
        Handler handler = new java.util.logging.StreamHandler() {
            @Override
            public synchronized void publish(LogRecord entry) {
                shown.add(new SimpleFormatter().format(entry));
            }
        };
        driver.setLevel(java.util.logging.Level.FINE);
        driver.addHandler(handler);
        undo.add(() -> {
            driver.setLevel(null);
            driver.removeHandler(handler);
        });
    }

    @AfterEach
    void stopListening() {
        undo.forEach(Runnable::run);
    }

    @ParameterizedTest
    @ValueSource(strings = {"postgresql", "mariadb", "mysql"})
    void aServerThatIsDownOrAMalformedUrlShowsNoPassword(String driver) throws IOException {
        try (Socket held = new Socket()) {
            held.bind(new InetSocketAddress("127.0.0.1", 0));
            for (String form : List.of(
                    "HOST/db?user=jane&password=hunter2",
                    "HOST/db?password=hunter2%zz",
                    "HOST/db/more?password=hunter2",
                    "HOSTx/db?password=hunter2&user=jane",
                    "jane:hunter2@HOST/db",
                    "jane:a@hunter2@HOST/db",
                    "jane:hunter2/x@HOST/db",
                    "jane:hunter2?x@HOST/db")) {
                refused("jdbc:" + driver + "://" + form.replace("HOST", "127.0.0.1:" + held.getLocalPort()));
            }
        }
        assertThat(shown).anyMatch(line -> line.contains("jdbcUrl")).noneMatch(line -> line.contains("hunter2"));
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTGRESQL", "MARIADB", "MYSQL"})
    void aPasswordInAUrlLogsInOrIsRefusedWithoutBeingShown(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            Items.filled(box);
            String url = box.database.toString();
            String user = box.database.username();
            String password = box.database.password();
            List<String> forms = new ArrayList<>(List.of(url + "?user=" + user + "&password=SECRET"));
            if (kind == TestDatabase.MYSQL) {
                forms.add(url.replace("://", "://" + user + ":SECRET@"));
            }
            for (String form : forms) {
                refused(form.replace("SECRET", "hunter2"));
                SqlGateway gateway = SqlGateway.of(form.replace("SECRET", password), null, null);
                Items items = box.open(Items.class, gateway);
                assertThat(items.count()).isEqualTo(5);
                Flyway.configure()
                        .dataSource(gateway.dataSource())
                        .locations("classpath:formats")
                        .load()
                        .info();
                shown.add(gateway + " " + gateway.dataSource() + items.container() + items.schema());
            }
            assertThat(shown).anyMatch(line -> line.startsWith("Database: jdbc:"));
            assertThat(shown).noneMatch(line -> line.contains("hunter2") || line.contains(password));
        }
    }

    private void refused(String url) {
        Throwable failure = catchThrowable(() -> Rom.container(config ->
                config.gateway("default", SqlGateway.of(url, null, null)).register(Items.class)));
        assertThat(failure).as(url).isInstanceOf(DataAccessException.class);
        shown.add(ErrorsTest.trace(failure));
    }
}
