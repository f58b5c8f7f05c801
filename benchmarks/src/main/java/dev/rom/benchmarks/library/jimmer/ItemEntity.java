package dev.rom.benchmarks.library.jimmer;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import org.babyfish.jimmer.sql.Entity;
import org.babyfish.jimmer.sql.GeneratedValue;
import org.babyfish.jimmer.sql.GenerationType;
import org.babyfish.jimmer.sql.Id;
import org.babyfish.jimmer.sql.Table;

/** A row of the 8-column table. */
@Entity
@Table(name = "items")
public interface ItemEntity {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id();

    String name();

    String email();

    int quantity();

    BigDecimal price();

    boolean active();

    double score();

    LocalDateTime createdAt();
}
