package dev.rom.benchmarks.workload;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;

/** An item that the database has not given a key yet. */
public record NewItem(
        String name,
        String email,
        int quantity,
        BigDecimal price,
        boolean active,
        double score,
        LocalDateTime createdAt) {

    private static final LocalDateTime START = LocalDateTime.of(2024, 1, 1, 0, 0);

    /** The same item for the same number, on every run. */
    public static NewItem number(int n) {
        return new NewItem(
                "Item number " + n,
                "owner" + n + "@example.com",
                n * 37 % 500,
                BigDecimal.valueOf(n * 13 % 100_000 + 1, 2),
                n % 4 != 0,
                n / 8.0,
                START.plusSeconds(n * 61L));
    }

    /** The items numbered from 1 to the count. */
    public static List<NewItem> first(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(NewItem::number).toList();
    }

    public Item withId(long id) {
        return new Item(id, name, email, quantity, price, active, score, createdAt);
    }
}
