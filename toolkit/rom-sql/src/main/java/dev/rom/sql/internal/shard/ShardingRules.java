package dev.rom.sql.internal.shard;

import dev.rom.core.error.SetupException;
import dev.rom.core.error.UsageException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.util.ClassUtils;

/** Reads the rules of a running engine. It goes by reflection, so that ROM does not depend on ShardingSphere. */
final class ShardingRules {
    private static final String PACKAGE = "org.apache.shardingsphere.";

    private final Object database;
    private final Object rules;
    private final Map<String, List<String>> actualTables = new TreeMap<>();

    ShardingRules(Connection connection) throws SQLException {
        Object engine = engineOf(connection)
                .orElseThrow(() -> new UsageException(
                        "The dialect shardingsphere needs a data source of ShardingSphere-JDBC, and this is none."));
        database = call(call(engine, "getContextManager"), "getDatabase", call(engine, "getCurrentDatabaseName"));
        rules = call(database, "getRuleMetaData");
        Class<?> nodes = ClassUtils.resolveClassName(
                PACKAGE + "infra.rule.attribute.datanode.DataNodeRuleAttribute",
                engine.getClass().getClassLoader());
        for (Object attribute : (Collection<?>) call(rules, "getAttributes", nodes)) {
            ((Map<?, ?>) call(attribute, "getAllDataNodes"))
                    .forEach((table, places) -> actualTables.put(
                            table.toString(),
                            ((Collection<?>) places)
                                    .stream()
                                            .map(node ->
                                                    call(node, "getTableName").toString())
                                            .toList()));
        }
    }

    static Optional<Object> engineOf(Connection connection) throws SQLException {
        String name = PACKAGE + "driver.jdbc.core.connection.ShardingSphereConnection";
        if (!ClassUtils.isPresent(name, null)) {
            return Optional.empty();
        }
        Class<?> type = ClassUtils.resolveClassName(name, null);
        return connection.isWrapperFor(type) ? Optional.of(connection.unwrap(type)) : Optional.empty();
    }

    /** Tells whether the engine will roll the running transaction back, whatever it is asked. */
    static boolean isDoomed(Connection connection) throws SQLException {
        return !connection.getAutoCommit()
                && transactionOf(connection)
                        .filter(state -> (Boolean) call(state, "isExceptionOccur"))
                        .isPresent();
    }

    /** Lets a transaction commit after all. A rollback to a savepoint does not tell the engine so. */
    static void reprieve(Connection connection) throws SQLException {
        transactionOf(connection)
                .ifPresent(state -> new BeanWrapperImpl(state).setPropertyValue("exceptionOccur", false));
    }

    private static Optional<Object> transactionOf(Connection connection) throws SQLException {
        return engineOf(connection)
                .map(engine -> call(
                        call(call(engine, "getDatabaseConnectionManager"), "getConnectionContext"),
                        "getTransactionContext"));
    }

    /** Returns the databases behind the engine. */
    List<DataSource> shards() {
        return ((Map<?, ?>) call(call(database, "getResourceMetaData"), "getStorageUnits"))
                .values().stream()
                        .map(unit -> (DataSource) call(unit, "getDataSource"))
                        .toList();
    }

    /** Returns the tables that statements may name, each with the name that it has at each of its places. */
    Map<String, List<String>> actualTables() {
        return actualTables;
    }

    /** Tells whether a table's rows are split up, rather than in one place or copied to all. */
    boolean isSplit(String table) {
        return actualTables.getOrDefault(table, List.of()).size() > 1
                && ruleOf(table).isPresent();
    }

    boolean isShardingColumn(String table, String column) {
        return ruleOf(table)
                .flatMap(rule -> (Optional<?>) call(rule, "findShardingColumn", column, table))
                .isPresent();
    }

    /** Tells whether the engine makes up a column's value when a row has none. */
    boolean generates(String table, String column) {
        return ruleOf(table)
                .filter(rule -> (Boolean) call(rule, "isGenerateKeyColumn", column, table))
                .isPresent();
    }

    /** Tells whether the caller chooses a split table's shard, by the engine's hints. */
    boolean isRoutedByHint(String table) {
        Object rule = ruleOf(table).orElseThrow();
        Object sharded = call(rule, "getShardingTable", table);
        return Stream.of("getDatabaseShardingStrategyConfiguration", "getTableShardingStrategyConfiguration")
                .anyMatch(strategy ->
                        call(rule, strategy, sharded).getClass().getSimpleName().startsWith("Hint"));
    }

    private Optional<?> ruleOf(String table) {
        return ((Collection<?>) call(rules, "getRules"))
                .stream()
                        .filter(rule -> rule.getClass().getName().equals(PACKAGE + "sharding.rule.ShardingRule"))
                        .filter(rule -> ((Optional<?>) call(rule, "findShardingTable", table)).isPresent())
                        .findFirst();
    }

    private static Object call(Object target, String method, Object... arguments) {
        try {
            Class<?>[] types = Arrays.stream(arguments).map(Object::getClass).toArray(Class<?>[]::new);
            return Objects.requireNonNull(
                    target.getClass().getMethod(method, types).invoke(target, arguments));
        } catch (ReflectiveOperationException e) {
            throw new SetupException(
                    "ROM cannot read the rules of this ShardingSphere. It is tested with version 5.5.2.", e);
        }
    }
}
