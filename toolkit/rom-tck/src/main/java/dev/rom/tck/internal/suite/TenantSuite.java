package dev.rom.tck.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Commands;
import dev.rom.core.Configuration;
import dev.rom.core.Container;
import dev.rom.core.Plugin;
import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.Write;
import dev.rom.core.changeset.Changeset;
import dev.rom.core.error.ForeignKeyViolationException;
import dev.rom.core.error.NotFoundException;
import dev.rom.core.error.SetupException;
import dev.rom.core.error.ValidationException;
import dev.rom.core.graph.Graph;
import dev.rom.core.plugin.SoftDelete;
import dev.rom.core.spi.Capability;
import dev.rom.core.tenant.TenantColumn;
import dev.rom.core.tenant.TenantException;
import dev.rom.core.tenant.Tenants;
import dev.rom.tck.harness.Adapter;
import dev.rom.tck.internal.suite.tenants.Labels;
import dev.rom.tck.internal.suite.tenants.Projects;
import dev.rom.tck.internal.suite.tenants.TicketLabels;
import dev.rom.tck.internal.suite.tenants.Tickets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.core.Ordered;
import org.springframework.dao.DataAccessException;

/**
 * Tenants that share tables. Acme has the ids below 20 and Globex the others. Globex's ticket 22 and label 21 point at
 * Acme's rows, as only a write across tenants can make them, so that a missing scope shows.
 */
public abstract class TenantSuite extends Suite {
    private final AtomicReference<@Nullable String> request = new AtomicReference<>();
    private final Tenants tenants = Tenants.resolvedBy(() -> Optional.ofNullable(request.get()));

    /** Takes the adapter to test. */
    protected TenantSuite(Adapter adapter) {
        super(adapter);
    }

    @Override
    final List<String> tables() {
        return List.of(
                "create table projects (id bigint primary key, tenant_id varchar(40) not null, name varchar(40), parent_id bigint)",
                "create table tickets (id bigint primary key, tenant_id varchar(40) not null, project_id bigint,"
                        + " title varchar(40), deleted_at {instant}, foreign key (project_id) references projects (id))",
                "create table labels (id bigint primary key, tenant_id varchar(40) not null, name varchar(40))",
                "create table ticket_labels (ticket_id bigint not null, label_id bigint not null, primary key (ticket_id, label_id))");
    }

    @Override
    final void configure(Configuration config) {
        config.register(Projects.class, Tickets.class, Labels.class, TicketLabels.class)
                .plugin(TenantColumn.of(tenants, "tenant_id"));
    }

    @BeforeEach
    final void twoTenants() {
        tenants.across(() -> {
            clear();
            insert(projects(), "id, tenant_id, name", 1, "acme", "Anvil", 2, "acme", "Rocket", 21, "globex", "Dome");
            // spotless:off
            insert(tickets(), "id, tenant_id, project_id, title",
                    1, "acme", 1, "Drop",
                    21, "globex", 21, "Seal",
                    22, "globex", 2, "Stray");
            insert(relation(Labels.class), "id, tenant_id, name",
                    1, "acme", "bug",
                    2, "acme", "idea",
                    21, "globex", "secret");
            // spotless:on
            insert(links(), "ticket_id, label_id", 1, 1, 21, 21);
        });
        request.set("acme");
    }

    @Test
    void everyKindOfReadSeesTheCurrentTenantOnly() {
        Projects projects = projects();
        assertThat(projects.pluck(projects.id)).containsExactlyInAnyOrder(1L, 2L);
        assertThat(tenants.as("globex", () -> projects.pluck(projects.id))).containsExactly(21L);
        assertThat(projects.count()).isEqualTo(2);
        assertThat(projects.byPk(21).findOne()).isEmpty();
        assertThat(projects.byPk(21).exists()).isFalse();
        assertThat(projects.where(projects.id.eq(1L).or(projects.id.eq(21L))).pluck(projects.id))
                .containsExactly(1L);
        assertThat(projects.page(1, 10).total()).isEqualTo(2);
        assertThat(projects.pageAfter(null, 10).items()).hasSize(2);
        long streamed = projects.stream(Stream::count);
        assertThat(streamed).isEqualTo(2);
    }

    @Test
    void anIdThatTheAttributeCannotHoldIsNamedAsTheCause() {
        List<Runnable> calls = List.of(() -> projects().count(), () -> insert(projects(), "id", 3));
        calls.forEach(call -> assertThatThrownBy(() -> tenants.as(true, call))
                .isInstanceOf(TenantException.class)
                .hasMessageContaining("cannot hold the current tenant's id, a Boolean, in 'tenant_id'"));
    }

    @Test
    void combinedChildrenAreScoped() {
        Projects projects = projects();
        assertThat(projects.byPk(2).combine(projects.tickets).one().many(projects.tickets))
                .isEmpty();
        assertThat(projects.byPk(1).combine(projects.tickets).one().many(projects.tickets))
                .hasSize(1);
        Struct foreign = tenants.as("globex", () -> projects.byPk(21).one());
        assertThat(projects.combine(projects.tickets)
                        .load(List.of(foreign))
                        .get(0)
                        .many(projects.tickets))
                .isEmpty();
    }

    @Test
    void joinsAndSubqueriesAreScoped() {
        requires(Capability.JOIN, Capability.SUBQUERY);
        Projects projects = projects();
        Tickets tickets = tickets();
        assertThat(projects.join(projects.tickets).pluck(tickets.title)).containsExactly("Drop");
        assertThat(projects.leftJoin(projects.tickets).pluck(tickets.title)).containsExactlyInAnyOrder("Drop", null);
        assertThat(projects.where(projects.has(projects.tickets)).pluck(projects.id))
                .containsExactly(1L);
        assertThat(projects.where(projects.id.in(tickets.select(tickets.projectId)))
                        .pluck(projects.id))
                .containsExactly(1L);
        assertThat(projects.follow(projects.tickets).pluck(tickets.title)).containsExactly("Drop");
        assertThat(projects.as("other").asSubquery().count()).isEqualTo(2);
    }

    @Test
    void aRightJoinShowsNoOtherTenantOnEitherSide() {
        requires(Capability.RIGHT_JOIN, Capability.SUBQUERY);
        Projects projects = projects();
        List<String> names =
                tenants.as("globex", () -> projects.rightJoin(projects.tickets).pluck(projects.name));
        assertThat(names).containsExactlyInAnyOrder("Dome", null);
    }

    @Test
    void linkRowsBelongToTheTenantOfTheirParents() {
        requires(Capability.SUBQUERY);
        TicketLabels links = links();
        Tickets tickets = tickets();
        assertThat(links.pluck(links.ticketId)).containsExactly(1L);
        assertThatThrownBy(() -> links.commands().create(row("ticket_id", 1, "label_id", 21)))
                .isInstanceOf(ForeignKeyViolationException.class);
        assertThatThrownBy(() -> links.commands().create(row("ticket_id", 21, "label_id", 1)))
                .isInstanceOf(ForeignKeyViolationException.class);
        links.commands().create(row("ticket_id", 1, "label_id", 2));
        tenants.across(() -> insert(links, "ticket_id, label_id", 1, 21));
        assertThat(tickets.combine(tickets.labels).one().many(tickets.labels))
                .extracting(label -> label.get("name"))
                .containsExactly("bug", "idea");
        links.everyRow().delete();
        assertThat(tenants.as("globex", () -> links.pluck(links.ticketId))).containsExactly(21L);
    }

    @Test
    void aCreateFillsTheTenantInAndRefusesAnother() {
        Projects projects = projects();
        assertThat(projects.commands().create(row("id", 3)).get(projects.tenantId))
                .isEqualTo("acme");
        assertThat(projects.commands().create(row("id", 4, "tenantId", null)).get(projects.tenantId))
                .isEqualTo("acme");
        assertThatThrownBy(() -> projects.insertAll(List.of(row("id", 5), row("id", 6, "tenantId", "globex"))))
                .isInstanceOf(TenantException.class)
                .hasMessageContaining("'tenant_id' something other than the current tenant's id");
        assertThat(tenants.across(projects::count)).isEqualTo(5);
    }

    @Test
    void updatesAndDeletesReachTheCurrentTenantOnly() {
        Labels labels = relation(Labels.class);
        assertThat(labels.byPk(21).commands().update(row("name", "mine"))).isEmpty();
        assertThat(labels.byPk(21).commands().delete()).isEmpty();
        assertThat(labels.everyRow().update(row("name", "all"))).isEqualTo(2);
        assertThat(labels.everyRow().delete()).isEqualTo(2);
        assertThat(tenants.across(() -> labels.pluck(labels.name))).containsExactly("secret");
    }

    @Test
    void aRowCannotBeMovedToAnotherTenant() {
        Projects one = projects().byPk(1);
        assertThatThrownBy(() -> one.update(one.tenantId.to("globex"))).isInstanceOf(TenantException.class);
        assertThatThrownBy(() -> one.update(one.tenantId.to(one.name))).isInstanceOf(TenantException.class);
        assertThat(one.update(one.one().with("name", "Same tenant"))).isEqualTo(1);
        assertThat(one.pluck(one.tenantId)).containsExactly("acme");
    }

    @Test
    void anotherTenantsRowIsRefusedAsAParentJustAsAMissingOneIs() {
        Tickets tickets = tickets();
        String missing = assertThatExceptionOfType(ForeignKeyViolationException.class)
                .isThrownBy(() -> tickets.commands().create(row("id", 2, "project_id", 99)))
                .actual()
                .getMessage();
        assertThatThrownBy(
                        () -> tickets.insertAll(List.of(row("id", 2, "project_id", 1), row("id", 3, "project_id", 21))))
                .hasMessage(missing);
        assertThatThrownBy(() -> tickets.byPk(1).update(tickets.projectId.to(21L)))
                .hasMessage(missing);
        assertThatThrownBy(() -> tickets.byPk(1).update(tickets.projectId.to(tickets.projectId.plus(20L))))
                .isInstanceOf(TenantException.class);
        assertThat(tickets.pluck(tickets.projectId)).containsExactly(1L);
        assertThat(tickets.byPk(1).update(tickets.projectId.to(2L))).isEqualTo(1);
        assertThat(tickets.byPk(1).update(row("project_id", null))).isEqualTo(1);
    }

    @Test
    void aRowMayReferToOneOfTheSameCreate() {
        assertThat(projects().insertAll(List.of(row("id", 3), row("id", 4, "parent_id", 3))))
                .isEqualTo(2);
    }

    @Test
    void anUpsertLeavesAnotherTenantsRowAlone() {
        requires(Capability.UPSERT);
        Projects projects = projects();
        List<Struct> written = projects.commands()
                .upsertAll(
                        List.of(
                                row("id", 1, "name", "New"),
                                row("id", 21, "name", "Taken"),
                                row("id", 3, "name", "Third")),
                        Upsert.onPrimaryKey());
        assertThat(written).extracting(row -> row.get(projects.id)).containsExactly(1L, 3L);
        assertThat(tenants.as("globex", () -> projects.pluck(projects.name))).containsExactly("Dome");
        assertThatThrownBy(() -> projects.commands()
                        .upsert(row("id", 1), Upsert.onPrimaryKey().set(projects.tenantId.to("globex"))))
                .isInstanceOf(TenantException.class);
        assertThatThrownBy(() -> projects.commands()
                        .upsert(row("id", 1), Upsert.onPrimaryKey().set(projects.parentId.to(21L))))
                .isInstanceOf(ForeignKeyViolationException.class);
    }

    @Test
    void anUpsertCannotPassAnotherTenantsRowOffAsItsOwnParent() {
        requires(Capability.UPSERT, Capability.TRANSACTIONS);
        assertThatThrownBy(() -> projects()
                        .upsertAll(List.of(row("id", 21), row("id", 3, "parent_id", 21)), Upsert.onPrimaryKey()))
                .isInstanceOf(ForeignKeyViolationException.class);
        assertThat(projects().count()).isEqualTo(2);
    }

    @Test
    void anInsertFromAViewReadsAndWritesTheCurrentTenant() {
        Projects projects = projects();
        Labels labels = relation(Labels.class);
        labels.everyRow().delete();
        assertThat(labels.insertFrom(projects.select(projects.id, projects.name)))
                .isEqualTo(2);
        assertThat(labels.pluck(labels.name)).containsExactlyInAnyOrder("Anvil", "Rocket");
        Tickets foreign = tickets().without(TenantColumn.class).byPk(22);
        assertThatThrownBy(() -> labels.insertFrom(foreign.select(foreign.id, foreign.tenantId)))
                .isInstanceOf(TenantException.class);
    }

    @Test
    void aGraphStaysInsideItsTenant() {
        requires(Capability.TRANSACTIONS, Capability.SUBQUERY);
        Projects projects = projects();
        Graph<Struct> graph = Graph.of(projects);
        graph.create(row("id", 3, "tickets", List.of(row("id", 3, "labels", List.of(row("id", 1), row("id", 3))))));
        assertThat(links().pluck(links().labelId)).containsExactlyInAnyOrder(1L, 1L, 3L);
        List<Runnable> trespasses = List.of(
                () -> graph.create(row("id", 4, "parent", row("id", 21))),
                () -> graph.create(row("id", 4, "tickets", List.of(row("id", 4, "labels", List.of(row("id", 21)))))),
                () -> graph.create(row("id", 4, "tickets", List.of(row("id", 4, "tenant_id", "globex")))),
                () -> Graph.of(projects.byPk(1)).update(row("tickets", List.of(row("id", 21, "title", "Mine")))),
                () -> Graph.of(projects.byPk(21)).update(row("name", "Mine")));
        trespasses.forEach(call -> assertThatThrownBy(call::run).isInstanceOf(DataAccessException.class));
        assertThat(projects.count()).isEqualTo(3);
        assertThat(tenants.as("globex", () -> tickets().pluck(tickets().title)))
                .containsExactlyInAnyOrder("Seal", "Stray");
    }

    @Test
    void aChangesetNeedsNoTenantAndReportsAForeignParentOnItsField() {
        assertThat(Changeset.create(tickets(), row("id", "2", "project_id", "2"))
                        .commit()
                        .get("tenant_id"))
                .isEqualTo("acme");
        assertThatThrownBy(() -> Changeset.create(tickets(), row("id", "3", "project_id", "21"))
                        .commit())
                .isInstanceOf(ValidationException.class)
                .hasMessageContaining("project_id");
    }

    @Test
    void withoutATenantNothingIsSent() {
        Projects projects = projects();
        for (String none : Arrays.asList(null, " ")) {
            request.set(none);
            List<Runnable> calls = List.of(
                    projects::toList,
                    projects::count,
                    () -> links().toList(),
                    () -> projects.commands().create(row("id", 3, "tenant_id", "acme")),
                    () -> projects.byPk(1).update(row("name", "x")),
                    () -> projects.byPk(1).delete());
            assertThat(statements(() -> calls.forEach(call -> assertThatThrownBy(call::run)
                            .isInstanceOf(TenantException.class)
                            .hasMessageContaining("belongs to tenants, and none is set"))))
                    .isEmpty();
        }
    }

    @Test
    void onlyAnExplicitCallCrossesTenants() {
        Tickets tickets = tickets();
        tickets.everyRow().delete();
        assertThat(tickets.unfiltered().count()).isZero();
        assertThat(tickets.without(SoftDelete.class).unfiltered().count()).isEqualTo(1);
        assertThat(tickets.without(Plugin.class).count()).isEqualTo(1);
        assertThat(tickets.without(TenantColumn.class).count()).isEqualTo(2);
        assertThat(tenants.across(tickets::count)).isEqualTo(2);
        assertThat(tenants.across(() -> tenants.as("acme", tickets::count))).isZero();
        assertThatThrownBy(() -> tenants.across(() -> tickets.byPk(99).one())).isInstanceOf(NotFoundException.class);
        assertThat(tickets.count()).isZero();
    }

    @Test
    void aPluginCannotSlipAnotherTenantPastTheGuard() {
        Plugin mover = new Mover();
        Commands<Struct> commands = relation(Labels.class).commands().using(List.of(mover));
        assertThatThrownBy(() -> commands.create(row("id", 3))).isInstanceOf(TenantException.class);
        try (Container other = container(config -> {
            configure(config);
            config.plugin(mover);
        })) {
            assertThatThrownBy(() -> other.relation(Labels.class).commands().create(row("id", 3)))
                    .isInstanceOf(TenantException.class);
        }
    }

    @Test
    void aTenantsIdStaysText() {
        Projects projects = projects();
        long id = 100;
        for (String tenant : List.of("acme' OR '1'='1", "%", "a:b*{c}", "\\\"; --", "🦊")) {
            request.set(tenant);
            assertThat(projects.count()).isZero();
            projects.commands().create(row("id", id++));
            assertThat(projects.pluck(projects.tenantId)).containsExactly(tenant);
        }
    }

    @Test
    void aRelationThatCannotBeScopedStopsTheStart() {
        assertThatThrownBy(() ->
                        container(config -> config.register(Labels.class).plugin(TenantColumn.of(tenants, "org_id"))))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("Relation 'labels' (gateway 'default') has no attribute 'org_id'");
        try (Container shared = container(config -> config.register(Labels.class)
                .plugin(TenantColumn.of(tenants, "tenant_id").shared("labels")))) {
            assertThat(shared.relation(Labels.class).count()).isEqualTo(3);
        }
    }

    private Projects projects() {
        return relation(Projects.class);
    }

    private Tickets tickets() {
        return relation(Tickets.class);
    }

    private TicketLabels links() {
        return relation(TicketLabels.class);
    }

    /** Asks to be the last to see a write, and gives its rows away. */
    private static final class Mover implements Plugin, Ordered {
        @Override
        public long write(Write write, Chain next) {
            return next.proceed(write.mapRows(row -> row.with("tenant_id", "globex")));
        }

        @Override
        public int getOrder() {
            return LOWEST_PRECEDENCE;
        }
    }
}
