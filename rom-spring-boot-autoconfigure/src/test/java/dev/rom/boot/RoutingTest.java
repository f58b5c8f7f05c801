package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.zaxxer.hikari.HikariDataSource;
import dev.rom.boot.blog.UserRepository;
import dev.rom.boot.blog.Users;
import dev.rom.boot.internal.sql.RoutedSources;
import dev.rom.boot.shop.Orders;
import dev.rom.core.tenant.TenantException;
import dev.rom.core.tenant.TenantResolver;
import dev.rom.core.tenant.Tenants;
import dev.rom.sql.ReplicatedDataSource;
import dev.rom.sql.TenantDataSource;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.health.contributor.CompositeHealthContributor;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.jdbc.autoconfigure.health.DataSourceHealthContributorAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.annotation.Transactional;

class RoutingTest {
    private static final String DEFAULT = "rom.gateways.default.";

    private final ApplicationContextRunner blog = Contexts.blog()
            .withConfiguration(AutoConfigurations.of(
                    RomOperationsAutoConfiguration.class, DataSourceHealthContributorAutoConfiguration.class));

    public static class Reports {
        private final UserRepository users;
        private final JdbcClient jdbc;

        Reports(UserRepository users, JdbcClient jdbc) {
            this.users = users;
            this.jdbc = jdbc;
        }

        @Transactional(readOnly = true)
        public List<String> read() {
            return both();
        }

        @Transactional
        public List<String> write(Reports nested) {
            users.create(Map.of("name", "New"));
            return nested.read();
        }

        private List<String> both() {
            assertThat(jdbc.sql("select name from users order by id")
                            .query(String.class)
                            .list())
                    .isEqualTo(users.names());
            return users.names();
        }
    }

    @Test
    void readOnlyTransactionsGoToTheReplicasOfSpringBootsOwnDatabase() {
        try (Database replica = TestDatabase.H2.create()) {
            replica.execute(
                    "create table users (id int primary key, name varchar(50), age int, settings json)",
                    "insert into users values (1, 'Copy', 1, null)");
            List<HikariDataSource> pools = new ArrayList<>();
            blog.withBean(Reports.class)
                    .withPropertyValues(
                            DEFAULT + "hikari.maximum-pool-size=3",
                            DEFAULT + "replicas[0].url=" + replica.url(),
                            DEFAULT + "replicas[0].username=" + replica.username(),
                            DEFAULT + "replicas[0].hikari.maximum-pool-size=2")
                    .run(context -> {
                        Reports reports = context.getBean(Reports.class);
                        Users users = context.getBean(Users.class);
                        assertThat(reports.read()).containsExactly("Copy");
                        assertThat(reports.write(reports)).containsExactly("Jane", "New");
                        assertThat(users.fromReplica().count()).isEqualTo(1);
                        assertThat(users.count()).isEqualTo(2);
                        assertThat(health(context).getDetails()).containsEntry("availableReplicas", 1);
                        pools.addAll(context.getBean(RoutedSources.class).pools());
                    });
            assertThat(pools)
                    .extracting(
                            HikariDataSource::getPoolName,
                            HikariDataSource::getMaximumPoolSize,
                            HikariDataSource::isClosed)
                    .containsExactly(tuple("default", 3, true), tuple("default-replica-1", 2, true));
        }
    }

    @Test
    void anApplicationStartsAndReadsWhileItsReplicaIsDown() {
        Contexts.shop()
                .withPropertyValues("rom.gateways.reports.replicas[0].url=" + Contexts.h2() + ";IFEXISTS=TRUE")
                .run(context -> {
                    assertThat(context.getBean(Orders.class).fromReplica().count())
                            .isEqualTo(context.getBean(Orders.class).count());
                    assertThat(context.getBean("reportsDataSource", ReplicatedDataSource.class)
                                    .availableReplicas())
                            .isZero();
                });
    }

    @Test
    void aColumnAndAResolverBeanScopeTheRelations() {
        AtomicReference<String> request = new AtomicReference<>("acme");
        blog.withBean(TenantResolver.class, () -> () -> Optional.ofNullable(request.get()))
                .withPropertyValues("rom.tenants.column=tenant_id", "spring.flyway.locations=classpath:db/tenants")
                .run(context -> {
                    UserRepository users = context.getBean(UserRepository.class);
                    users.create(Map.of("name", "Ann", "age", 1));
                    assertThat(users.names()).containsExactly("Ann");
                    assertThat(context.getBean(Tenants.class).as("globex", users::names))
                            .isEmpty();
                    request.set(null);
                    assertThatThrownBy(users::names).isInstanceOf(TenantException.class);
                });
    }

    @ParameterizedTest
    @MethodSource("withSchemas")
    void eachTenantsSchemaIsMigrated(TestDatabase kind) {
        try (Database database = kind.create()) {
            blog.withPropertyValues(
                            DEFAULT + "url=" + database.url(),
                            DEFAULT + "username=" + database.username(),
                            DEFAULT + "password=" + database.password(),
                            DEFAULT + "tenants.schema=tenant_{tenant}",
                            DEFAULT + "tenants.ids=acme,globex")
                    .run(context -> {
                        keepsTenantsApart(context);
                        context.getBean(TenantDataSource.class).add("initech");
                        assertThat(context.getBean(Tenants.class)
                                        .as("initech", context.getBean(UserRepository.class)::names))
                                .containsExactly("Jane");
                    });
            assertThatThrownBy(() -> database.execute("select * from users")).isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void eachTenantsDatabaseIsMigrated() {
        blog.withPropertyValues(
                        DEFAULT + "tenants.databases.acme.url=" + Contexts.h2(),
                        DEFAULT + "tenants.databases.globex.url=" + Contexts.h2())
                .run(RoutingTest::keepsTenantsApart);
    }

    @Test
    void aFurtherGatewayMigratesItsTenantsFromItsOwnFolder() {
        Contexts.shop()
                .withPropertyValues(
                        "rom.gateways.reports.tenants.schema=t_{tenant}", "rom.gateways.reports.tenants.ids=a,b")
                .run(context -> {
                    Orders orders = context.getBean(Orders.class);
                    Tenants tenants = context.getBean(Tenants.class);
                    long before = tenants.as("a", orders::count);
                    tenants.as("b", () -> orders.insertAll(List.of(Map.of("id", 99, "user_id", 1, "total", 1))));
                    assertThat(List.of(tenants.as("a", orders::count), tenants.as("b", orders::count)))
                            .containsExactly(before, before + 1);
                    assertThat(context.getBean(Users.class).count()).isEqualTo(1);
                });
    }

    @Test
    void wrongSettingsStopTheStart() {
        String url = Contexts.h2();
        Map<List<String>, String> wrong = Map.of(
                List.of(DEFAULT + "replicas[0].username=x"), "has no 'url' under 'replicas[0]'",
                List.of(DEFAULT + "replicas[0].ulr=x"), "Did you mean 'url'?",
                List.of(DEFAULT + "tenants.schema=one", DEFAULT + "tenants.ids=a"), "with {tenant} in it",
                List.of(DEFAULT + "tenants.schema={tenant}", DEFAULT + "tenants.ids=a", DEFAULT + "data-source=mine"),
                        "own DataSource bean",
                List.of(DEFAULT + "tenants.databases.a.url=" + url, DEFAULT + "tenants.databases.b.url=" + url),
                        "the same database",
                List.of(DEFAULT + "tenants.databases.a.url=" + url, DEFAULT + "url=" + url), "cannot also set 'url'",
                List.of("rom.tenants.shared=users"), "'rom.tenants.column' is not",
                List.of("rom.tenants.column=tenant_id"),
                        "Relation 'users' (gateway 'default') has no attribute 'tenant_id'");
        wrong.forEach((settings, problem) -> Contexts.blog()
                .withPropertyValues(settings.toArray(String[]::new))
                .run(context -> assertThat(Contexts.problems(context)).contains(problem)));
    }

    static Stream<TestDatabase> withSchemas() {
        return Stream.of(TestDatabase.H2, TestDatabase.POSTGRESQL)
                .filter(kind -> kind == TestDatabase.H2 || kind.isEnabled());
    }

    private static void keepsTenantsApart(ApplicationContext context) {
        Tenants tenants = context.getBean(Tenants.class);
        UserRepository users = context.getBean(UserRepository.class);
        tenants.as("acme", () -> users.create(Map.of("name", "Ann", "age", 1)));
        assertThatThrownBy(() -> tenants.as("globex", () -> users.createThenFail("Bob")))
                .hasMessage("on purpose");
        assertThat(tenants.as("acme", users::names)).containsExactly("Jane", "Ann");
        assertThat(tenants.as("globex", users::names)).containsExactly("Jane");
        assertThatThrownBy(users::names).isInstanceOf(TenantException.class);
        assertThat(health(context).getStatus()).isEqualTo(Status.UP);
        assertThat(health(context).getDetails()).containsEntry("tenants", 2);
        assertThat(context.getBean("dbHealthContributor", CompositeHealthContributor.class))
                .allMatch(entry -> ((HealthIndicator) entry.contributor())
                        .health()
                        .getStatus()
                        .equals(Status.UP));
    }

    private static Health health(ApplicationContext context) {
        return ((HealthIndicator) context.getBean("romHealthContributor", CompositeHealthContributor.class)
                        .getContributor("default"))
                .health();
    }
}
