package dev.rom.benchmarks.workload;

import java.math.BigDecimal;
import java.time.LocalDateTime;

/** A row of the 8-column table. */
public record Item(
        long id,
        String name,
        String email,
        int quantity,
        BigDecimal price,
        boolean active,
        double score,
        LocalDateTime createdAt) {}
