package dev.rom.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.benchmarks.library.Contender;
import dev.rom.benchmarks.timing.Spread;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {

    @TempDir
    Path directory;

    @Test
    void missedTargetsAndPeersThatAreAheadOrNearAreListed() throws IOException {
        Figures figures = new Figures(directory.resolve("figures.tsv"));
        figures.add(byKey(Contender.ROM, 1.0));
        figures.add(byKey(Contender.ROM, 1.3, 1.4, 1.5));
        figures.add(byKey(Contender.JOOQ, 1.2));
        figures.add(byKey(Contender.JDBI, 1.3, 1.5, 1.7));
        figures.add(byKey(Contender.MYBATIS, 3.0));

        assertThat(new Report(figures.latest()).misses())
                .containsExactly(
                        "H2 in memory, one row by key: 1.40 misses the target of 1.30.",
                        "H2 in memory, one row by key: ROM, at 1.40, is behind jOOQ (1.20).",
                        "H2 in memory, one row by key: ROM, at 1.40, is ahead of Jdbi (1.50) by less than the spread.");
        assertThatThrownBy(() -> new Report(figures.latest()).write(directory))
                .hasMessageContaining("have not been run");
    }

    private static Figure byKey(Contender contender, Double... ratios) {
        return new Figure(Store.H2, Row.BY_KEY, contender, Spread.of(List.of(ratios)), 1);
    }
}
