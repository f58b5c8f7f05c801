package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariConfig;
import java.beans.PropertyDescriptor;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.mock.env.MockEnvironment;
import tools.jackson.databind.json.JsonMapper;

class PropertiesTest {
    /** Every key that binds, with the default gateway standing for all. HikariCP's keys are its own. */
    private static List<String> keys(String prefix, Class<?> type) {
        List<String> keys = new ArrayList<>();
        for (PropertyDescriptor property : BeanUtils.getPropertyDescriptors(type)) {
            String key = prefix + "." + DataObjectPropertyName.toDashedForm(property.getName());
            Class<?> held = property.getPropertyType();
            if (key.equals("rom.gateways")) {
                keys.addAll(keys(key + ".default", GatewayProperties.class));
            } else if (held.getPackageName().startsWith("dev.rom.boot") && !held.isEnum()) {
                keys.addAll(keys(key, held));
            } else if (held != Class.class && held != HikariConfig.class) {
                keys.add(key);
            }
        }
        return keys;
    }

    private final List<String> keys = keys("rom", RomProperties.class);

    @Test
    void theMetadataDescribesEveryKey() throws IOException {
        Map<String, String> described = new HashMap<>();
        new JsonMapper()
                .readTree(Files.readString(Path.of("target/classes/META-INF/spring-configuration-metadata.json")))
                .get("properties")
                .forEach(property -> described.put(
                        property.get("name").asString(),
                        property.path("description").asString("")));
        assertThat(keys)
                .contains("rom.verify", "rom.gateways.default.flyway.url")
                .allSatisfy(key -> assertThat(described.get(key)).as(key).isNotBlank());
        assertThat(described).containsKeys("rom.gateways", "rom.gateways.default.hikari.maximum-pool-size");
    }

    @Test
    void theManualListsEveryKey() throws IOException {
        String page = Files.readString(Path.of("../docs/properties.md"));
        assertThat(keys)
                .allSatisfy(key -> assertThat(page.contains("`" + key.replace("rom.gateways.default.", "") + "`"))
                        .as(key)
                        .isTrue());
    }

    @Test
    void gatewaysOfEveryKindBindFromYaml() throws IOException {
        String yaml = """
                rom:
                  gateways:
                    default:
                      url: jdbc:postgresql://localhost/blog
                      username: blog
                      password: hunter2
                      hikari: { maximum-pool-size: 10 }
                      replicas: [{ url: "jdbc:postgresql://replica/blog" }]
                    reports:
                      url: jdbc:mariadb://localhost/reports
                      flyway: { locations: "classpath:db/reports/migration" }
                    cache: { url: "redis://localhost:6379" }
                    search: { adapter: elasticsearch, url: "http://localhost:9200" }
                """;
        var environment = new MockEnvironment();
        new YamlPropertySourceLoader()
                .load("test", new ByteArrayResource(yaml.getBytes(StandardCharsets.UTF_8)))
                .forEach(environment.getPropertySources()::addFirst);
        Map<String, GatewayProperties> gateways =
                Binder.get(environment).bind("rom", RomProperties.class).get().getGateways();
        assertThat(gateways.keySet()).containsExactly("default", "reports", "cache", "search");
        assertThat(gateways.get("default").getHikari().getMaximumPoolSize()).isEqualTo(10);
        assertThat(gateways.get("default").getReplicas())
                .extracting(ReplicaProperties::getUrl)
                .containsExactly("jdbc:postgresql://replica/blog");
        assertThat(gateways.get("reports").getFlyway().getLocations())
                .containsExactly("classpath:db/reports/migration");
        assertThat(gateways.toString()).doesNotContain("hunter2");
    }
}
