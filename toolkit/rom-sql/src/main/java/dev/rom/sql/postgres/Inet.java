package dev.rom.sql.postgres;

import dev.rom.core.Condition;
import dev.rom.core.Expression;
import dev.rom.sql.postgres.internal.PostgresOperator;

/** Conditions and values on an {@code inet} or {@code cidr} column. A network is written as {@code 10.0.0.0/8}. */
public final class Inet {
    private Inet() {}

    /** Holds if the column's address or network is inside the network, or is it. */
    public static Condition within(Expression<?> address, String network) {
        return PostgresOperator.test("Inet.within", "{0} <<= CAST({1} AS inet)", address, network);
    }

    /** Holds if the column's network has the address or network inside it, or is it. */
    public static Condition contains(Expression<?> network, String address) {
        return PostgresOperator.test("Inet.contains", "{0} >>= CAST({1} AS inet)", network, address);
    }

    /** Holds if either network is inside the other. */
    public static Condition overlaps(Expression<?> network, String other) {
        return PostgresOperator.test("Inet.overlaps", "{0} && CAST({1} AS inet)", network, other);
    }

    /** Returns the address without its mask. */
    public static Expression<String> host(Expression<?> address) {
        return PostgresOperator.value("Inet.host", "host({0})", String.class, address);
    }
}
