package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.boot.stores.Pages;
import dev.rom.boot.stores.Tokens;
import dev.rom.elasticsearch.ElasticsearchGateway;
import dev.rom.redis.RedisGateway;
import dev.rom.tck.server.ElasticsearchServer;
import dev.rom.tck.server.RedisServer;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.data.redis.autoconfigure.DataRedisConnectionDetails;
import org.springframework.boot.elasticsearch.autoconfigure.ElasticsearchConnectionDetails;
import org.springframework.boot.health.contributor.CompositeHealthContributor;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;

class StoresTest {
    @RegisterExtension
    final DeadPort dead = new DeadPort();

    private final ApplicationContextRunner runner =
            Contexts.empty().withConfiguration(AutoConfigurations.of(RomOperationsAutoConfiguration.class));

    private static Health health(ApplicationContext context, String gateway) {
        return ((HealthIndicator) context.getBean("romHealthContributor", CompositeHealthContributor.class)
                        .getContributor(gateway))
                .health();
    }

    @Test
    void bothKindsOfGatewayWorkFromPropertiesAlone() {
        String namespace = "boot-" + UUID.randomUUID();
        runner.withPropertyValues(
                        "rom.packages=dev.rom.boot.stores",
                        "rom.gateways.cache.url=" + RedisServer.shared().url(),
                        "rom.gateways.cache.namespace=" + namespace,
                        "rom.gateways.cache.timeout=30",
                        "rom.gateways.search.adapter=elasticsearch",
                        "rom.gateways.search.url=" + dead.in("http://HOST, ")
                                + ElasticsearchServer.shared().url(),
                        "rom.gateways.search.namespace=" + namespace,
                        "rom.gateways.search.refresh=none",
                        "rom.gateways.search.connect-timeout=2s")
                .run(context -> {
                    Tokens tokens = context.getBean(Tokens.class);
                    Pages pages = context.getBean(Pages.class);
                    pages.commands().create(Map.of("id", 1, "text", "Hello there"));
                    tokens.commands().create(Map.of("page_id", 1));
                    assertThat(pages.count()).isZero();
                    pages.refresh();
                    Pages found = pages.search("hello", pages.text).combine(pages.tokens);
                    assertThat((List<?>) found.one().get("tokens")).hasSize(1);
                    assertThat(context.getBean("cacheGateway", RedisGateway.class))
                            .asString()
                            .contains(namespace);
                    assertThat(health(context, "cache").getStatus()).isEqualTo(Status.UP);
                    assertThat(health(context, "search").getDetails())
                            .containsEntry("adapter", "elasticsearch")
                            .containsKey("cluster");
                    pages.deleteIndex();
                });
    }

    @Test
    void aStoreThatIsDownStopsNoStartUpAndShowsInItsHealthWithoutItsPassword() {
        runner.withPropertyValues(
                        "rom.packages=dev.rom.boot.stores",
                        dead.in("rom.gateways.cache.url=redis://:hunter2@HOST"),
                        "rom.gateways.search.adapter=elasticsearch",
                        dead.in("rom.gateways.search.url=http://me:hunter2@HOST"))
                .run(context -> List.of("cache", "search").forEach(gateway -> assertThat(health(context, gateway))
                        .asString()
                        .contains("DOWN")
                        .doesNotContain("hunter2")));
    }

    @Test
    void connectionDetailsServeTheFirstGatewayOfEachKind() {
        URI redis = URI.create(RedisServer.shared().url());
        URI elasticsearch = URI.create(ElasticsearchServer.shared().url());
        runner.withBean(DataRedisConnectionDetails.class, () -> new DataRedisConnectionDetails() {
                    @Override
                    public Standalone getStandalone() {
                        return Standalone.of(redis.getHost(), redis.getPort(), 2);
                    }
                })
                .withBean(
                        ElasticsearchConnectionDetails.class,
                        () -> () -> List.of(new ElasticsearchConnectionDetails.Node(
                                elasticsearch.getHost(),
                                elasticsearch.getPort(),
                                ElasticsearchConnectionDetails.Node.Protocol.HTTP)))
                .withPropertyValues(
                        dead.in("rom.gateways.cache.url=redis://HOST"),
                        dead.in("rom.gateways.other.url=redis://HOST"),
                        "rom.gateways.search.adapter=elasticsearch")
                .run(context -> assertThat(Stream.of("cache", "other", "search")
                                .map(gateway -> health(context, gateway).getStatus()))
                        .containsExactly(Status.UP, Status.DOWN, Status.UP));
    }

    @Test
    void wrongSettingsStopStartUpByName() {
        Map.of(
                        "adapter=redis",
                        "rom.gateways.cache.url",
                        "url=redis://:hunter2 x@HOST",
                        "percent-encode",
                        "url=redis://HOST;refresh=none",
                        "'refresh'",
                        "url=redis://HOST;namespace={a}",
                        "braces",
                        "url=redis://HOST;ssl-bundle=mine",
                        "rediss://",
                        "adapter=elasticsearch;url=http://HOST;timeout=0",
                        "timeout",
                        "adapter=elasticsearch;url=http://HOST;password=hunter2",
                        "username")
                .forEach((settings, words) -> runner.withPropertyValues(
                                Arrays.stream(dead.in(settings).split(";", -1))
                                        .map(setting -> "rom.gateways.cache." + setting)
                                        .toArray(String[]::new))
                        .run(context -> {
                            assertThat(Contexts.problems(context)).contains("'cache'", words);
                            assertThat(Contexts.printed(context.getStartupFailure()))
                                    .doesNotContain("hunter2");
                        }));
    }

    @Test
    void aMissingAdapterIsNamedWithItsDependency() {
        runner.withClassLoader(new FilteredClassLoader(RedisGateway.class, ElasticsearchGateway.class))
                .withPropertyValues(
                        dead.in("rom.gateways.cache.url=redis://HOST"), "rom.gateways.search.adapter=elasticsearch")
                .run(context -> assertThat(Contexts.problems(context))
                        .contains("dev.rom:rom-redis", "dev.rom:rom-elasticsearch"));
    }

    @Test
    void theKindsLoadWithoutTheirAdaptersAndBuildWithoutSpringBootsModules() throws Exception {
        try (URLClassLoader loader = classPathWithout("rom-redis", "rom-elasticsearch", "lettuce", "elasticsearch-")) {
            for (String kind : List.of("Redis", "Elasticsearch")) {
                Object loaded = loader.loadClass("dev.rom.boot.internal.store." + kind + "Kind")
                        .getConstructor()
                        .newInstance();
                assertThat(loaded.getClass().getMethod("adapter").invoke(loaded))
                        .isEqualTo(kind.toLowerCase(Locale.ROOT));
            }
        }
        try (URLClassLoader loader = classPathWithout("spring-boot-data-redis", "spring-boot-elasticsearch")) {
            Supplier<?> gateways = (Supplier<?>) loader.loadClass(Unconnected.class.getName())
                    .getConstructor(String.class)
                    .newInstance(dead.in("HOST"));
            ClassLoader own = Thread.currentThread().getContextClassLoader();
            Thread.currentThread().setContextClassLoader(loader);
            try {
                assertThat(gateways.get()).asString().contains("RedisGateway", "ElasticsearchGateway");
            } finally {
                Thread.currentThread().setContextClassLoader(own);
            }
        }
    }

    /** Builds a gateway of each kind, under whatever class loader it was loaded by. */
    public record Unconnected(String host) implements Supplier<Object> {
        @Override
        public Object get() {
            AtomicReference<Object> gateways = new AtomicReference<>();
            Contexts.empty()
                    .withClassLoader(getClass().getClassLoader())
                    .withPropertyValues(
                            "rom.gateways.a.url=redis://" + host,
                            "rom.gateways.b.adapter=elasticsearch",
                            "rom.gateways.b.url=http://" + host)
                    .run(context -> gateways.set(List.of(context.getBean("aGateway"), context.getBean("bGateway"))));
            return gateways.get();
        }
    }

    private static URLClassLoader classPathWithout(String... parts) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (Arrays.stream(parts).noneMatch(entry::contains)) {
                urls.add(Path.of(entry).toUri().toURL());
            }
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }
}
