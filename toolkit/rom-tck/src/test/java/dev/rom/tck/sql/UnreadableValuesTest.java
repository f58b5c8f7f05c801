package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.tck.server.TestDatabase;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.DataAccessException;

class UnreadableValuesTest {
    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aWriteWhoseRowHoldsAValueThatCannotBeReadIsUndone(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            Sandbox.Any table = box.create("id $id, n int, odd "
                    + switch (kind) {
                        case POSTGRESQL -> "numeric default 'NaN'";
                        case H2 -> "decfloat default 'NaN'";
                        default -> "boolean default 2";
                    });
            box.run("insert into $t (n) values (1)");
            List<Runnable> writes = List.of(
                    () -> table.commands().create(row("n", 2)),
                    () -> table.byPk(1).commands().update(row("n", 3)),
                    () -> table.byPk(1).commands().delete());
            Runnable all = () ->
                    writes.forEach(write -> assertThatThrownBy(write::run).isInstanceOf(DataAccessException.class));

            all.run();
            table.gateway().transaction(all);

            assertThat(table.pluck(table.attr("n"))).containsExactly(1);
        }
    }
}
