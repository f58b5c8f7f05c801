package dev.rom.tck.faults;

import static dev.rom.tck.faults.Bank.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.command.CreateCommand;
import dev.rom.tck.server.TestDatabase;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass(allowZeroInvocations = true)
@MethodSource(Bank.KINDS)
class ThrowingCodeTest {
    private final Bank bank;

    record Positive(long amount) {
        Positive {
            if (amount < 0) {
                throw new IllegalStateException("on purpose");
            }
        }
    }

    ThrowingCodeTest(TestDatabase kind) {
        bank = new Bank(kind, 1);
    }

    @AfterEach
    void close() throws IOException {
        bank.close();
    }

    @Test
    void aRecordAMapperAHookOrAnInputThatThrowsUndoesItsWriteAloneAndInATransaction() {
        CreateCommand<Map<String, Object>, Positive> hooked = new CreateCommand<>(bank.entries, Positive.class) {
            @Override
            protected Positive after(Positive row) {
                return new Positive(-row.amount());
            }
        };
        List<Runnable> writes = List.of(
                () -> bank.entries.mapTo(Positive.class).commands().create(entry(1, -1, "record")),
                () -> bank.accounts
                        .byPk(1)
                        .map(row -> new Positive(-1))
                        .commands()
                        .update(Map.of("balance", 0)),
                () -> bank.accounts
                        .byPk(1)
                        .map(row -> new Positive(-1))
                        .commands()
                        .delete(),
                () -> hooked.call(entry(1, 1, "hook")),
                () -> bank.entries.insertAll(IntStream.range(0, 10_003)
                        .mapToObj(i -> entry(1, new Positive(10_001 - i).amount(), "input"))));
        Runnable all =
                () -> writes.forEach(write -> assertThatThrownBy(write::run).hasStackTraceContaining("on purpose"));

        all.run();
        bank.gateway.transaction(all);

        bank.assertUntouched();
    }

    @Test
    void aStreamWhoseMapperOrConsumerThrowsGivesItsConnectionBackUnclosed() {
        bank.entries.insertAll(IntStream.range(0, 2500).mapToObj(i -> entry(1, 1200 - i, "row")));

        assertThatThrownBy(() -> bank.entries.mapTo(Positive.class).stream().toList())
                .hasStackTraceContaining("on purpose");
        assertThatThrownBy(() -> bank.entries.stream().forEach(row -> {
                    throw new StackOverflowError("on purpose");
                }))
                .hasMessage("on purpose");

        assertThat(bank.entries.count()).isEqualTo(2500);
    }
}
