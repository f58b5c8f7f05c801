package dev.rom.sample.report;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The blog in numbers. */
public record Statistics(Totals totals, List<TopAuthor> topAuthors) {
    /** Totals over everything, drafts included. */
    public record Totals(
            long users,
            long activeUsers,
            @Nullable BigDecimal averageAge,
            long posts,
            long publishedPosts,
            long views,
            long comments) {}

    /** An author, placed by the views of their published posts. */
    public record TopAuthor(long place, long id, String name, long posts, long views) {}
}
