package dev.rom.test.factory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Plugin;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.memory.MemoryGateway;
import dev.rom.core.plugin.Timestamps;
import dev.rom.core.tenant.TenantColumn;
import dev.rom.core.tenant.Tenants;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

class FactoryPluginsTest {
    private static final Instant NOW = Instant.parse("2024-05-06T07:08:09Z");

    static final class Projects extends Relation<Projects> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<String> tenantId = attribute("tenant_id", String.class, AttributeOptions::required);
    }

    static final class Tasks extends Relation<Tasks> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<String> tenantId = attribute("tenant_id", String.class, AttributeOptions::required);
        final Attribute<Long> projectId = attribute("project_id", Long.class, AttributeOptions::required);
        final Attribute<Instant> createdAt = attribute("created_at", Instant.class, AttributeOptions::required);
        final Association<Projects> project = belongsTo("project", Projects.class);

        @Override
        protected List<Plugin> plugins() {
            return List.of(Timestamps.onCreate("created_at"));
        }
    }

    record Project(String tenantId) {}

    record Task(String tenantId, Instant createdAt, Project project) {}

    record Stamp(Instant createdAt) {}

    private final Tenants tenants = Tenants.create();
    private final Factories factories =
            Factories.on(Rom.container(config -> config.gateway("default", MemoryGateway.create())
                    .clock(Clock.fixed(NOW, ZoneOffset.UTC))
                    .plugin(TenantColumn.of(tenants, "tenant_id"))
                    .register(Projects.class, Tasks.class)));

    @Test
    void theTenantAndTheTimestampsComeFromTheirPlugins() {
        assertThat(tenants.as(
                        "acme", () -> factories.create(Factory.of(Tasks.class).mapTo(Task.class))))
                .isEqualTo(new Task("acme", NOW, new Project("acme")));
    }

    @Test
    void buildingNeedsNoTenantAndGivesARecordItsRequiredParent() {
        assertThat(factories.build(Factory.of(Tasks.class).mapTo(Stamp.class)).createdAt())
                .isEqualTo("2020-01-01T00:00:00Z");
        assertThat(factories.build(Factory.of(Tasks.class).mapTo(Task.class)).project())
                .isNotNull();
    }
}
