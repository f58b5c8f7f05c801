package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.boot.blog.CreateUser;
import dev.rom.boot.blog.GreetingMapper;
import dev.rom.boot.blog.User;
import dev.rom.boot.blog.UserRepository;
import dev.rom.boot.blog.Users;
import dev.rom.core.Attribute;
import dev.rom.core.Condition;
import dev.rom.core.Container;
import dev.rom.core.Dataset;
import dev.rom.core.Limits;
import dev.rom.core.Mapper;
import dev.rom.core.Plugin;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.memory.MemoryGateway;
import dev.rom.core.schema.Converter;
import dev.rom.core.spi.StatementListener;
import dev.rom.sql.SqlRelation;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.autoproxy.BeanNameAutoProxyCreator;
import org.springframework.aop.support.AopUtils;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.annotation.Transactional;
import tools.jackson.databind.json.JsonMapper;

class ComponentsTest {
    @Test
    void withNoSettingsARepositoryWritesAndReadsAnEmbeddedDatabase() {
        Contexts.empty()
                .withInitializer(context ->
                        AutoConfigurationPackages.register((GenericApplicationContext) context, "dev.rom.boot.blog"))
                .run(context -> {
                    UserRepository users = context.getBean(UserRepository.class);
                    User joe = users.create(Map.of("name", "Joe", "age", 7));
                    assertThat(users.getByPk(joe.id())).isEqualTo(new User(2, "Joe", 7));
                    assertThat(context.getBean(Users.class).adults().count()).isEqualTo(1);
                });
    }

    @RomScan(basePackageClasses = Users.class)
    @ComponentScan(basePackageClasses = Users.class)
    static class EveryWay {
        @Bean
        Users people() {
            return new Users();
        }
    }

    @Test
    void aClassIsOneBeanWhetherItIsScannedAComponentOrDeclared() {
        Contexts.empty().withUserConfiguration(EveryWay.class).run(context -> {
            assertThat(context).hasSingleBean(GreetingMapper.class).hasSingleBean(UserRepository.class);
            assertThat(context).getBeanNames(Users.class).containsExactly("people");
            assertThat(context.getBean(Users.class)
                            .mapWith("greeting", String.class)
                            .toList())
                    .containsExactly("Hello, Jane");
        });
    }

    @Test
    void aScannedClassDoesNotTakeTheNameOfAnotherBean() {
        Contexts.blog().withBean("users", String.class, () -> "mine").run(context -> {
            assertThat(context.getBean("users")).isEqualTo("mine");
            assertThat(context.getBean(Users.class).count()).isEqualTo(1);
        });
    }

    @Test
    void transactionalRollsBackARepositoryAndACommand() {
        Contexts.blog().run(context -> {
            UserRepository users = context.getBean(UserRepository.class);
            CreateUser command = context.getBean(Container.class).command(CreateUser.class);
            assertThatThrownBy(() -> users.createThenFail("Joe")).hasMessage("on purpose");
            assertThatThrownBy(() -> command.callThenFail("Joe")).hasMessage("on purpose");
            command.call(Map.of("name", "Ann"));
            assertThat(users.names()).containsExactly("Jane", "Ann");
            assertThat(context.getBean(Container.class).command(Users.class, "create_user"))
                    .isSameAs(command);
        });
    }

    @Test
    void aRelationIsNeverProxied() {
        Contexts.blog()
                .withBean(BeanNameAutoProxyCreator.class, () -> {
                    BeanNameAutoProxyCreator creator = new BeanNameAutoProxyCreator();
                    creator.setBeanNames("users", "greetingMapper");
                    creator.setProxyTargetClass(true);
                    return creator;
                })
                .run(context -> {
                    assertThat(AopUtils.isAopProxy(context.getBean("greetingMapper")))
                            .isTrue();
                    assertThat(context.getBean("users").getClass()).isEqualTo(Users.class);
                });
    }

    @Dataset("users")
    static class Guarded extends SqlRelation<Guarded> {
        @Transactional
        public long tally() {
            return count();
        }
    }

    @Test
    void transactionalOnARelationIsRefusedRatherThanIgnored() {
        Contexts.empty().withBean(Guarded.class).run(context -> assertThat(Contexts.problems(context))
                .contains("Guarded", "never proxied"));
    }

    record Nickname(String value) {}

    record Named(Nickname name) {}

    @Test
    void convertersPluginsListenersMappersAndTheClockAreTakenFromBeans() {
        Clock clock = Clock.fixed(Instant.EPOCH, ZoneOffset.UTC);
        List<String> heard = new ArrayList<>();
        Contexts.blog()
                .withBean(Clock.class, () -> clock)
                .withBean(
                        Converter.class,
                        () -> Converter.of(Nickname.class, String.class, Nickname::new, Nickname::value))
                .withBean(Plugin.class, () -> new Plugin() {
                    @Override
                    public Condition scope(Relation<?> relation) {
                        return relation.attr("name", String.class).eq("Jane");
                    }
                })
                .withBean(StatementListener.class, () -> statement -> {
                    heard.add(statement.operation());
                    return StatementListener.Completion.NONE;
                })
                .withBean("nameLengthMapper", Mapper.class, () -> (Mapper.EachRow<Integer>)
                        row -> row.get("name").toString().length())
                .run(context -> {
                    Users users = context.getBean(Users.class);
                    context.getBean(JdbcClient.class)
                            .sql("insert into users (name) values ('Hidden')")
                            .update();
                    assertThat(users.mapTo(Named.class).toList()).containsExactly(new Named(new Nickname("Jane")));
                    assertThat(users.mapWith("name_length", Integer.class).toList())
                            .containsExactly(4);
                    assertThat(heard).containsExactly("select", "select");
                    assertThat(users.container().clock()).isSameAs(clock);
                });
    }

    @Test
    void twoMappersOfOneNameStopStartUp() {
        Contexts.blog()
                .withBean("greeting", Mapper.class, () -> (Mapper.EachRow<String>) row -> "Hi")
                .run(context ->
                        assertThat(Contexts.problems(context)).contains("Mapper 'greeting' is registered twice"));
    }

    record Settings(String colorTheme) {}

    @Dataset("users")
    static final class Profiles extends SqlRelation<Profiles> {
        final Attribute<Settings> settings = attribute("settings", Settings.class);
    }

    @Test
    void storedJsonIgnoresTheWebLayersJacksonSettings() {
        Contexts.empty()
                .withConfiguration(AutoConfigurations.of(JacksonAutoConfiguration.class))
                .withPropertyValues("spring.jackson.property-naming-strategy=SNAKE_CASE")
                .withBean(Profiles.class)
                .run(context -> {
                    Settings dark = new Settings("dark");
                    context.getBean(Profiles.class).byPk(1).update(Map.of("settings", dark));
                    assertThat(context.getBean(JsonMapper.class).writeValueAsString(dark))
                            .contains("color_theme");
                    assertThat(context.getBean(JdbcClient.class)
                                    .sql("select settings from users")
                                    .query(String.class)
                                    .single())
                            .contains("colorTheme");
                });
    }

    // example: boot-customizer
    @Bean
    RomCustomizer smallPages() {
        return config -> config.limits(Limits.defaults().maxPageSize(100));
    }
    // end example

    @Test
    void limitsComeFromPropertiesAndACustomizerHasTheLastWord() {
        Contexts.empty()
                .run(context -> assertThat(context.getBean(Container.class).limits())
                        .usingRecursiveComparison()
                        .isEqualTo(Limits.defaults()));
        ApplicationContextRunner limited = Contexts.empty()
                .withPropertyValues(
                        "rom.limits.max-page-size=7", "rom.limits.max-depth=8", "rom.limits.cached-plans=9");
        limited.run(context -> assertThat(context.getBean(Container.class).limits())
                .extracting(Limits::maxPageSize, Limits::maxDepth, Limits::cachedPlans)
                .containsExactly(7, 8, 9));
        limited.withBean(RomCustomizer.class, this::smallPages).run(context -> assertThat(
                        context.getBean(Container.class).limits().maxPageSize())
                .isEqualTo(100));
    }

    static class OwnContainer {
        @Bean
        Container mine() {
            return Rom.container(
                    config -> config.gateway("default", MemoryGateway.create()).register(Users.class));
        }
    }

    @Test
    void scannedRelationsUseTheApplicationsOwnContainer() {
        Contexts.blog().withUserConfiguration(OwnContainer.class).run(context -> {
            assertThat(context).hasSingleBean(Container.class);
            assertThat(context.getBean(Users.class).gateway().adapter()).isEqualTo("memory");
        });
    }
}
