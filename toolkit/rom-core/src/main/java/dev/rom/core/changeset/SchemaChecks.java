package dev.rom.core.changeset;

import dev.rom.core.Commands;
import dev.rom.core.Expression;
import dev.rom.core.Write;
import dev.rom.core.error.ValidationError;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.NumberRange;
import java.math.BigDecimal;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the columns themselves demand: NOT NULL, a length, and numbers that they need not round. */
final class SchemaChecks {
    private final Subject subject;
    private final Errors errors;
    private final Commands<?> commands;

    SchemaChecks(Subject subject, Errors errors) {
        this.subject = subject;
        this.errors = errors;
        this.commands = subject.view().commands();
    }

    void values(Map<String, @Nullable Object> values) {
        values.forEach((name, value) -> {
            Field field = subject.schema().field(name);
            Column column = field.column();
            if (errors.has(name) || value instanceof Expression<?>) {
                return;
            }
            if (value == null) {
                if (!column.nullable() && !commands.mayFill(name)) {
                    errors.add(Errors.required(name));
                }
            } else if (column.maxLength() > 0 && field.type().toStored(value) instanceof String text) {
                Rule.maxLength(column.maxLength()).test(name, text, errors);
            } else if (column.range() != null && field.type().toStored(value) instanceof Number number) {
                number(name, new BigDecimal(number.toString()), column.range());
            }
        });
    }

    private void number(String name, BigDecimal value, NumberRange range) {
        if (value.compareTo(range.min()) < 0 || value.compareTo(range.max()) > 0) {
            errors.add(CastFailure.overflow().on(name));
        } else if (value.signum() != 0 && value.stripTrailingZeros().scale() > range.scale()) {
            errors.add(new ValidationError(
                    name,
                    "inexact",
                    range.scale() == 0
                            ? "must be a whole number"
                            : "must be a multiple of "
                                    + BigDecimal.ONE
                                            .movePointLeft(range.scale())
                                            .toPlainString()));
        }
    }

    void absences(Map<String, @Nullable Object> values, Predicate<String> due) {
        if (subject.kind() == Write.Kind.CREATE) {
            commands.required().stream()
                    .filter(name -> !values.containsKey(name) && !errors.has(name) && due.test(name))
                    .forEach(name -> errors.add(Errors.required(name)));
        }
    }
}
