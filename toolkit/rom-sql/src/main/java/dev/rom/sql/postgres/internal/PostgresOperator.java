package dev.rom.sql.postgres.internal;

import dev.rom.core.Condition;
import dev.rom.core.Expression;
import dev.rom.core.Expressions;
import dev.rom.core.spi.Operator;
import org.jspecify.annotations.Nullable;

/**
 * An operator that only PostgreSQL has.
 *
 * @param name what other dialects call it as they refuse it
 * @param template its SQL, in which {@code {0}} stands for the first argument
 */
public record PostgresOperator(String name, String template) implements Operator {
    public static <T> Expression<T> value(String name, String template, @Nullable Class<T> type, Object... arguments) {
        return Expressions.apply(new PostgresOperator(name + " of PostgreSQL", "(" + template + ")"), type, arguments);
    }

    public static Condition test(String name, String template, Object... arguments) {
        return Condition.of(value(name, template, Boolean.class, arguments));
    }
}
