package dev.rom.sample.report;

import dev.rom.core.Dataset;
import dev.rom.sql.SqlRelation;
import java.util.Map;

/** A relation with no table, on the second gateway. Its queries are in {@code sql/reports.sql}. */
@Dataset(gateway = "reports", infer = false)
public final class Reports extends SqlRelation<Reports> {
    public Statistics statistics(int top) {
        return new Statistics(
                query("totals").mapTo(Statistics.Totals.class).one(),
                query("top_authors", Map.of("top", top))
                        .mapTo(Statistics.TopAuthor.class)
                        .toList());
    }
}
