package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.UsageException;
import dev.rom.tck.server.TestDatabase;
import dev.rom.tck.sql.Sandbox.Any;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** One gateway's transaction inside another's. */
class NestedGatewaysTest {
    private final Sandbox outer = new Sandbox(TestDatabase.POSTGRESQL);
    private final Sandbox inner = new Sandbox(TestDatabase.H2);

    @AfterEach
    void close() {
        outer.close();
        inner.close();
    }

    @Test
    void aFailureThatEndsTheOuterTransactionStopsItsCommitAndNotTheInnerOnes() {
        Any orders = outer.create("n int unique");
        Any notes = inner.create("n int");
        List<?> one = List.of(row("n", 1));

        assertThatThrownBy(() -> orders.gateway().transaction(() -> {
                    orders.insertAll(one);
                    notes.gateway().transaction(() -> {
                        notes.insertAll(one);
                        assertThatThrownBy(() -> orders.insertAll(one)).isInstanceOf(UniqueViolationException.class);
                    });
                }))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("Nothing is committed");

        assertThat(orders.count()).isZero();
        assertThat(notes.count()).isEqualTo(1);
    }
}
