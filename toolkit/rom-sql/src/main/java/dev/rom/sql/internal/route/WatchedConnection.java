package dev.rom.sql.internal.route;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.support.JdbcUtils;

/** A connection that asks before each new statement, or that is put back as it was before it returns to its pool. */
public final class WatchedConnection implements InvocationHandler {
    private final Connection target;
    private final Runnable beforeStatement;
    private @Nullable Undo undo;

    private WatchedConnection(Connection target, Runnable beforeStatement, @Nullable Undo undo) {
        this.target = target;
        this.beforeStatement = beforeStatement;
        this.undo = undo;
    }

    public static Connection checking(Connection target, Runnable beforeStatement) {
        return new WatchedConnection(target, beforeStatement, null).proxy();
    }

    public static Connection undoing(Connection target, Undo undo) {
        return new WatchedConnection(target, () -> {}, undo).proxy();
    }

    /** Ends a connection whose state is not known, so that its pool cannot hand it out again. */
    public static void discard(Connection connection) {
        try {
            Connection physical = connection.unwrap(Connection.class);
            connection.abort(Runnable::run);
            physical.close();
            // A pool drops a connection on which it has seen a call fail.
            connection.createStatement().close();
        } catch (SQLException ended) {
            LogFactory.getLog(WatchedConnection.class).trace("The connection has ended.", ended);
        } finally {
            JdbcUtils.closeConnection(connection);
        }
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // a connection is equal only to itself
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        switch (method.getName()) {
            case "equals" -> {
                return arguments != null && proxy == arguments[0];
            }
            case "hashCode" -> {
                return System.identityHashCode(proxy);
            }
            case "close" -> {
                close();
                return null;
            }
            case "createStatement", "prepareStatement", "prepareCall", "unwrap" -> beforeStatement.run();
            default -> {}
        }
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException thrown) {
            throw thrown.getTargetException();
        }
    }

    private void close() throws SQLException {
        Undo pending = undo;
        undo = null;
        if (pending != null) {
            try {
                pending.run();
            } catch (SQLException | RuntimeException unknownState) {
                discard(target);
                return;
            }
        }
        target.close();
    }

    private Connection proxy() {
        return (Connection) Proxy.newProxyInstance(
                WatchedConnection.class.getClassLoader(), new Class<?>[] {Connection.class}, this);
    }
}
