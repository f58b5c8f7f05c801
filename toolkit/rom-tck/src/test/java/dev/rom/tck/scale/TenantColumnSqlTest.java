package dev.rom.tck.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Condition;
import dev.rom.core.Container;
import dev.rom.core.Dataset;
import dev.rom.core.Expressions;
import dev.rom.core.Plugin;
import dev.rom.core.Rom;
import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.error.ForeignKeyViolationException;
import dev.rom.core.error.SetupException;
import dev.rom.core.tenant.TenantColumn;
import dev.rom.core.tenant.TenantException;
import dev.rom.core.tenant.Tenants;
import dev.rom.sql.SqlFiles;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What only SQL has, under a tenant column. The conformance suite covers the rest. */
class TenantColumnSqlTest {
    private static final List<String> TABLES = List.of(
            "create table plans (id bigint primary key)",
            "create table invoices (tenant_id bigint not null, id bigint not null, total integer, plan_id bigint,"
                    + " primary key (tenant_id, id), foreign key (plan_id) references plans (id))",
            "create table payments (id bigint primary key, tenant_id bigint not null, invoice_id bigint, reference varchar(9),"
                    + " foreign key (tenant_id, invoice_id) references invoices (tenant_id, id))",
            "create table receipts (id bigint primary key, payment_id bigint not null, foreign key (payment_id) references payments (id))",
            "insert into invoices values (1, 1, 10, null), (1, 2, 20, null), (2, 1, 500, null), (2, 3, 700, null)",
            "insert into payments values (1, 1, 1, 'mine'), (2, 2, 1, 'theirs')",
            "insert into receipts values (1, 1), (2, 2)");

    private final Tenants tenants = Tenants.create();

    public static final class Invoices extends SqlRelation<Invoices> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Integer> total = attribute("total", Integer.class);
    }

    public static final class Payments extends SqlRelation<Payments> {}

    public static final class Receipts extends SqlRelation<Receipts> {}

    /** Each tenant has an invoice 1. */
    @Dataset("remarks")
    public static final class InvoiceRemarks extends SqlRelation<InvoiceRemarks> {
        final Association<Invoices> invoice = belongsTo(
                "invoice", Invoices.class, a -> a.foreignKey("subject_id").references("id"));
    }

    /** Payment 1 and receipt 1 need not be of one tenant. */
    public static final class Remarks extends SqlRelation<Remarks> {
        final Association<Payments> payment = belongsTo("payment", Payments.class, a -> a.foreignKey("subject_id"));
        final Association<Receipts> receipt = belongsTo("receipt", Receipts.class, a -> a.foreignKey("subject_id"));
    }

    @Dataset(infer = false)
    public static final class Reports extends SqlRelation<Reports> {}

    @ParameterizedTest
    @MethodSource("dev.rom.tck.server.TestDatabase#enabled")
    void unionsFragmentsAndInferredKeysAreScopedOnAPoolOfOne(TestDatabase kind) {
        try (Database database = kind.create();
                Container rom = container(database)) {
            Invoices invoices = rom.relation(Invoices.class);
            Payments payments = rom.relation(Payments.class);
            Receipts receipts = rom.relation(Receipts.class);
            for (int round = 0; round < 2; round++) {
                assertThat(tenants.as(1, () -> invoices.sum(invoices.total))).isEqualByComparingTo("30");
                assertThat(tenants.as(2L, () -> invoices.sum(invoices.total))).isEqualByComparingTo("1200");
            }
            tenants.as(1, () -> {
                assertThat(invoices.unionAll(invoices).count()).isEqualTo(4);
                assertThat(invoices.cte("all_invoices").count()).isEqualTo(2);
                assertThat(invoices.where(Condition.of(Expressions.fragment(Boolean.class, "1 = 0 or 1 = 1")))
                                .count())
                        .isEqualTo(2);
                assertThat(invoices.order(invoices.total.desc()).limit(1).update(invoices.total.to(21)))
                        .isEqualTo(1);
                assertThat(invoices.commands().upsert(Map.of("id", 3, "total", 30), Upsert.onPrimaryKey()))
                        .isPresent();
                assertThat(receipts.count()).isEqualTo(1);
                assertThat(receipts.byPk(2).delete()).isZero();
                assertThat(receipts.commands().upsert(Map.of("id", 2, "payment_id", 1), Upsert.onPrimaryKey()))
                        .isEmpty();
                assertThatThrownBy(() -> receipts.byPk(1).update(Map.of("payment_id", 2)))
                        .isInstanceOf(ForeignKeyViolationException.class);
                assertThat(payments.byPk(1).update(Map.of("invoice_id", 2))).isEqualTo(1);
            });
            assertThat(tenants.as(2, () -> invoices.order(invoices.id).pluck(invoices.total)))
                    .containsExactly(500, 700);
        }
    }

    @Test
    void sqlThatCannotBeScopedSaysSo() {
        try (Database database = TestDatabase.H2.create();
                Container rom = container(database)) {
            Invoices invoices = rom.relation(Invoices.class);
            List<Runnable> raw = List.of(
                    () -> invoices.query("large", Map.of("tenant", 1)).toList(),
                    () -> invoices.without(Plugin.class)
                            .query("large", Map.of("tenant", 1))
                            .count(),
                    () -> invoices.execute("wipe", Map.of()),
                    () -> rom.relation(Reports.class).query("revenue").toList(),
                    () -> invoices.pluck(Expressions.fragment(Long.class, "(SELECT max(total) FROM invoices)")
                            .as("most")),
                    () -> invoices.byPk(1, 1)
                            .update(invoices.total.to(Expressions.fragment(Integer.class, "(select 1)"))));
            raw.forEach(call -> assertThatThrownBy(() -> tenants.as(1, call))
                    .isInstanceOf(TenantException.class)
                    .hasMessageContainingAll("cannot scope", "without(TenantColumn.class)"));
            assertThatThrownBy(() -> tenants.as(1, raw.get(0))).hasMessageContaining("large");
            tenants.as(1, () -> {
                // example: tenants-raw-sql
                List<Struct> large = invoices.without(TenantColumn.class)
                        .query("large", Map.of("tenant", tenants.current().orElseThrow()))
                        .toList();
                // end example
                assertThat(large).hasSize(1);
            });
            assertThat(tenants.across(
                            () -> rom.relation(Reports.class).query("revenue").count()))
                    .isEqualTo(1);
        }
    }

    @Test
    void aForeignKeyToATableWithoutARelationStopsTheStart() {
        try (Database database = TestDatabase.H2.create()) {
            database.execute(TABLES.toArray(String[]::new));
            assertThatThrownBy(() ->
                            Rom.container(config -> config.gateway("default", SqlGateway.of(database.dataSource()))
                                    .register(Invoices.class)
                                    .plugin(TenantColumn.of(tenants, "tenant_id"))))
                    .isInstanceOf(SetupException.class)
                    .hasMessageContaining("refers by [plan_id] to table 'PLANS', which has no relation");
        }
    }

    @Test
    void aKeyThatMayMatchRowsOfSeveralTenantsGivesARowNoTenant() {
        try (Database database = TestDatabase.H2.create()) {
            database.execute(TABLES.toArray(String[]::new));
            database.execute("create table remarks (id bigint primary key, subject_id bigint not null)");
            for (Class<?> remarks : List.of(InvoiceRemarks.class, Remarks.class)) {
                assertThatThrownBy(() -> Rom.container(config -> config.gateway(
                                        "default", SqlGateway.of(database.dataSource()))
                                .register(Invoices.class, Payments.class, Receipts.class, remarks)
                                .plugin(TenantColumn.of(tenants, "tenant_id").shared("plans"))))
                        .isInstanceOf(SetupException.class)
                        .hasMessageContainingAll("remarks", "unique across tenants");
            }
        }
    }

    @Test
    void theGuideRuns() {
        try (Database database = TestDatabase.H2.create()) {
            database.execute(TABLES.toArray(String[]::new));
            DataSource dataSource = database.dataSource();
            // example: tenants-by-column
            Tenants tenants = Tenants.create();
            Container rom = Rom.container(config -> config.gateway("default", SqlGateway.of(dataSource))
                    .register(Invoices.class, Payments.class, Receipts.class)
                    .plugin(TenantColumn.of(tenants, "tenant_id").shared("plans")));
            Invoices invoices = rom.relation(Invoices.class);

            long own = tenants.as(1, () -> invoices.count());
            long all = tenants.across(() -> invoices.count());
            // end example
            rom.close();
            assertThat(List.of(own, all)).containsExactly(2L, 4L);
        }
    }

    private Container container(Database database) {
        database.execute(TABLES.toArray(String[]::new));
        SqlFiles files = SqlFiles.defaults()
                .queries(
                        "invoices",
                        Map.of(
                                "large",
                                        "select tenant_id, id, total from invoices where tenant_id = :tenant and total > 15",
                                "wipe", "delete from invoices where total < 0"))
                .queries("reports", Map.of("revenue", "select sum(total) as revenue from invoices"));
        return Rom.container(config -> config.gateway(
                        "default",
                        SqlGateway.builder(database.dataSource(1))
                                .sqlFiles(files)
                                .build())
                .register(Invoices.class, Payments.class, Receipts.class, Reports.class)
                .plugin(TenantColumn.of(tenants, "tenantId").shared("plans")));
    }
}
