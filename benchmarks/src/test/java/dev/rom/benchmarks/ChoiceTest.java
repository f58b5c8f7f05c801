package dev.rom.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.benchmarks.library.Contender;
import dev.rom.benchmarks.report.Row;
import dev.rom.benchmarks.report.Store;
import dev.rom.benchmarks.report.Target;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChoiceTest {

    @Test
    void wordsChooseOneRowAndKeepTheBaseline() {
        Choice choice = Choice.of(List.of("jooq", "by-key", "h2", "--seconds=2"));

        assertThat(choice.targets()).containsExactly(new Target(Store.H2, Row.BY_KEY, 1.3));
        assertThat(choice.contenders()).containsExactly(Contender.JDBC, Contender.ROM, Contender.JOOQ);
        assertThat(Choice.of(choice.arguments(choice.targets()))).isEqualTo(choice);
    }

    @Test
    void anUnknownWordIsAnsweredWithTheKnownOnes() {
        assertThatThrownBy(() -> Choice.of(List.of("postgres")))
                .hasMessageContainingAll("'postgres'", "postgresql", "by-key");
        assertThatThrownBy(() -> Choice.of(List.of("redis", "nested"))).hasMessageContaining("None of these rows");
    }
}
