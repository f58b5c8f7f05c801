package dev.rom.tck.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.MariaDbServer;
import dev.rom.tck.server.PostgresServer;
import dev.rom.tck.server.Server;
import dev.rom.tck.server.TestDatabase;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Accounts and their entries on a server that only the fault tests use, reached through a {@link Cable}. Closing it
 * checks what every fault must leave behind: no connection in use, and a gateway that works.
 */
final class Bank implements AutoCloseable {
    static final String KINDS = "dev.rom.tck.faults.Bank#kinds";
    static final int ACCOUNTS = 8;
    static final long OPENING = 1000;

    private static final Map<Boolean, Server> SERVERS = new ConcurrentHashMap<>();
    private static final Map<TestDatabase, Database> DATABASES = new ConcurrentHashMap<>();

    final boolean postgres;
    final Server server;
    final Database database;
    final Cable cable;
    final HikariDataSource pool = new HikariDataSource();
    final SqlGateway gateway;
    final Accounts accounts;
    final Entries entries;
    private final Container container;

    static final class Accounts extends SqlRelation<Accounts> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Long> balance = attribute("balance", Long.class);
        final Association<Entries> entries = hasMany("entries", Entries.class);

        long add(long account, long amount) {
            return byPk(account).update(balance.to(balance.plus(amount)));
        }
    }

    static final class Entries extends SqlRelation<Entries> {
        final Attribute<Long> accountId = attribute("account_id", Long.class);
        final Attribute<Long> amount = attribute("amount", Long.class);
        final Attribute<String> note = attribute("note", String.class);
    }

    Bank(TestDatabase kind, int connections) {
        this(kind, connections, (builder, unused) -> builder);
    }

    Bank(
            TestDatabase kind,
            int connections,
            BiFunction<SqlGateway.Builder, HikariDataSource, SqlGateway.Builder> settings) {
        postgres = kind == TestDatabase.POSTGRESQL;
        server = SERVERS.computeIfAbsent(postgres, which -> which ? PostgresServer.start() : MariaDbServer.start());
        database = DATABASES.computeIfAbsent(kind, this::create);
        direct(jdbc -> {
            jdbc.sql("delete from entries").update();
            jdbc.sql("delete from accounts").update();
            return jdbc.sql(IntStream.rangeClosed(1, ACCOUNTS)
                            .mapToObj(id -> "(" + id + ", " + OPENING + ")")
                            .collect(Collectors.joining(", ", "insert into accounts (id, balance) values ", "")))
                    .update();
        });
        cable = new Cable(database.url());
        // A named statement would pass the cable without its text.
        pool.setJdbcUrl(cable.url() + (postgres ? "?prepareThreshold=0&options=-c%20deadlock_timeout=20" : ""));
        pool.setUsername(database.username());
        pool.setPassword(database.password());
        pool.setMaximumPoolSize(connections);
        gateway = settings.apply(SqlGateway.builder(pool), pool).build();
        container = Rom.container(config -> config.gateway("default", gateway).register(Accounts.class, Entries.class));
        accounts = container.relation(Accounts.class);
        entries = container.relation(Entries.class);
    }

    static List<TestDatabase> kinds() {
        return TestDatabase.enabled().stream()
                .filter(kind -> kind != TestDatabase.H2 && kind != TestDatabase.SQLITE)
                .toList();
    }

    static Map<String, Object> entry(long account, long amount, String note) {
        return Map.of("account_id", account, "amount", amount, "note", note);
    }

    /** Runs work on a connection that passes neither the cable nor the pool. */
    <T> T direct(Function<JdbcClient, T> work) {
        try (Connection connection = connect(database)) {
            return work.apply(JdbcClient.create(new SingleConnectionDataSource(connection, true)));
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the server's number for the connection that this thread would use now. */
    long session() {
        return JdbcClient.create(pool)
                .sql(postgres ? "select pg_backend_pid()" : "select connection_id()")
                .query(Long.class)
                .single();
    }

    void kill(long session) {
        direct(jdbc -> postgres
                ? jdbc.sql("select pg_terminate_backend(" + session + ", 10000)")
                        .query()
                        .singleValue()
                : jdbc.sql("kill " + session).update());
    }

    void assertUntouched() {
        assertThat(accounts.pluck(accounts.balance)).hasSize(ACCOUNTS).containsOnly(OPENING);
        assertThat(entries.count()).isZero();
    }

    @Override
    public void close() throws IOException {
        try (cable;
                pool;
                container) {
            assertThat(pool.getHikariPoolMXBean().getActiveConnections())
                    .as("connections in use")
                    .isZero();
            assertThat(TransactionSynchronizationManager.getResourceMap()).isEmpty();
            cable.disarm();
            entries.commands().create(entry(1, 0, "afterwards"));
            long committed = direct(jdbc -> jdbc.sql("select count(*) from entries where note = 'afterwards'")
                    .query(Long.class)
                    .single());
            assertThat(committed).isOne();
        }
    }

    private Database create(TestDatabase kind) {
        Database created =
                server instanceof MariaDbServer maria ? maria.create(kind) : ((PostgresServer) server).create();
        created.execute(
                SqlBackend.translate(kind, "create table accounts (id bigint primary key, balance bigint not null)"),
                SqlBackend.translate(
                        kind, "create table entries (id {id}, account_id bigint, amount bigint, note varchar(200))"));
        created.dataSource().close();
        return created;
    }

    static Connection connect(Database database) throws SQLException {
        return DriverManager.getConnection(database.url(), database.username(), database.password());
    }
}
