package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rom.boot.blog.UserRepository;
import dev.rom.boot.blog.Users;
import dev.rom.boot.shop.OrderRepository;
import dev.rom.boot.shop.Orders;
import dev.rom.core.Attribute;
import dev.rom.core.Dataset;
import dev.rom.core.Mapper;
import dev.rom.core.Plugin;
import dev.rom.core.RomRepository;
import dev.rom.core.Struct;
import dev.rom.core.spi.StatementEvent;
import dev.rom.core.spi.StatementListener;
import dev.rom.sql.SqlRelation;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.CachedIntrospectionResults;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.core.OverridingClassLoader;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.ReflectionUtils;

@ExtendWith(OutputCaptureExtension.class)
class StartUpTest {
    record Eager(List<String> names, long orders) {}

    static class QueriesWhileStarting {
        @Bean
        Eager eager(UserRepository users, Orders orders) {
            return new Eager(users.names(), orders.count());
        }
    }

    private static ApplicationContextRunner lazily(ApplicationContextRunner runner, boolean lazy) {
        return lazy
                ? runner.withInitializer(context ->
                        context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor()))
                : runner;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void bothDatabasesAreMigratedOnceBeforeABeanQueries(boolean lazy) {
        AtomicInteger migrations = new AtomicInteger();
        lazily(Contexts.shop(), lazy)
                .withPropertyValues("rom.gateways.default.url=" + Contexts.h2())
                .withUserConfiguration(QueriesWhileStarting.class)
                .withBean(FlywayMigrationStrategy.class, () -> flyway -> {
                    migrations.incrementAndGet();
                    flyway.migrate();
                })
                .run(context -> {
                    assertThat(context.getBean(Eager.class)).isEqualTo(new Eager(List.of("Jane"), 1));
                    assertThat(migrations).hasValue(2);
                });
    }

    static class Tally implements Mapper.EachRow<String>, StatementListener {
        final int users;
        int statements;

        Tally(UserRepository repository) {
            users = repository.names().size();
        }

        @Override
        public String map(Struct row) {
            return row.get("id") + " of " + users;
        }

        @Override
        public Completion started(StatementEvent statement) {
            statements++;
            return Completion.NONE;
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMapperOrListenerMayQueryWhileItStarts(boolean lazy) {
        lazily(Contexts.blog(), lazy).withBean(Tally.class).run(context -> {
            assertThat(context.getBean(Users.class)
                            .mapWith("tally", String.class)
                            .toList())
                    .containsExactly("1 of 1");
            assertThat(context.getBean(Tally.class).statements).isEqualTo(1);
        });
    }

    record Farewell(OrderRepository orders, List<Object> seen) implements AutoCloseable {
        @Override
        public void close() {
            seen.add(orders.getByPk(1));
            assertThatThrownBy(() -> orders.createThenFail(2)).satisfies(failure -> seen.add(failure.getMessage()));
        }
    }

    static class QueriesWhileStopping {
        @Bean
        Farewell farewell(OrderRepository orders) {
            return new Farewell(orders, new ArrayList<>());
        }
    }

    @Test
    void aBeanMayQueryWhileItShutsDown() {
        AtomicReference<Farewell> farewell = new AtomicReference<>();
        Contexts.shop()
                .withUserConfiguration(QueriesWhileStopping.class)
                .run(context -> farewell.set(context.getBean(Farewell.class)));
        assertThat(farewell.get().seen()).containsExactly(new OrderRepository.Sale(1, 250), "on purpose");
    }

    record KeepsRepository(UserRepository users) implements Plugin {}

    static class ImpatientPlugin implements Plugin {
        ImpatientPlugin(UserRepository users) {
            users.names();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPluginMayKeepARepositoryButNotQueryWhileItStarts(boolean lazy) {
        lazily(Contexts.blog(), lazy).withBean(KeepsRepository.class).run(context -> assertThat(
                        context.getBean(KeepsRepository.class).users().names())
                .containsExactly("Jane"));
        lazily(Contexts.blog(), lazy).withBean(ImpatientPlugin.class).run(context -> assertThat(
                        Contexts.problems(context))
                .contains("Relation 'users' was queried by a bean that the container itself needs"));
    }

    @Dataset("users")
    static final class Misdeclared extends SqlRelation<Misdeclared> {
        final Attribute<Integer> age = attribute("aeg", Integer.class);
    }

    record Misspelt(long id, String nmae) {}

    static class MisspeltRepository extends RomRepository<Users, Misspelt> {
        MisspeltRepository(Users users) {
            super(users, Misspelt.class);
        }
    }

    private final ApplicationContextRunner wrong =
            Contexts.blog().withBean(Misdeclared.class).withBean(MisspeltRepository.class);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void wrongAttributesAndRecordsAreReportedTogether(boolean lazy) {
        lazily(wrong, lazy).run(context -> assertThat(Contexts.problems(context))
                .contains("2 problems", "'aeg'", "Did you mean 'age'?", "'nmae'", "Did you mean 'name'?"));
    }

    @Test
    void verifyMayOnlyWarnOrBeOff(CapturedOutput output) {
        wrong.withPropertyValues("rom.verify=off")
                .run(context -> assertThat(context).hasNotFailed());
        assertThat(output).doesNotContain("nmae");
        wrong.withPropertyValues("rom.verify=warn")
                .run(context -> assertThat(context).hasNotFailed());
        assertThat(output).contains("nmae", "aeg");
    }

    @Test
    void aRestartUnderANewClassLoaderGivesItsRecordsAndLetsTheOldLoaderGo() {
        WeakReference<ClassLoader> first = startUnderNewLoader();
        startUnderNewLoader();
        // Developer tools clear Spring's own caches at a restart, as here.
        CachedIntrospectionResults.clearClassLoader(first.get());
        AnnotationUtils.clearCache();
        ReflectionUtils.clearCache();
        ResolvableType.clearCache();
        await().atMost(Duration.ofSeconds(30)).until(() -> {
            clearSoftReferences();
            return first.get() == null;
        });
    }

    /** Spring holds classes softly in several caches. The JVM drops those before it refuses an allocation. */
    private static void clearSoftReferences() {
        try {
            assertThat(new long[Integer.MAX_VALUE - 8].length).isPositive();
        } catch (OutOfMemoryError expected) {
            System.gc();
        }
    }

    private WeakReference<ClassLoader> startUnderNewLoader() {
        ClassLoader loader = new RestartLoader(getClass().getClassLoader());
        Contexts.blog().withClassLoader(loader).run(context -> {
            RomRepository<?, ?> repository = context.getBean(RomRepository.class);
            assertThat(repository.getByPk(1).getClass().getClassLoader()).isSameAs(loader);
        });
        return new WeakReference<>(loader);
    }

    private static final class RestartLoader extends OverridingClassLoader {
        RestartLoader(ClassLoader parent) {
            super(parent);
        }

        @Override
        protected boolean isEligibleForOverriding(String name) {
            return name.startsWith("dev.rom.boot.blog.");
        }
    }
}
