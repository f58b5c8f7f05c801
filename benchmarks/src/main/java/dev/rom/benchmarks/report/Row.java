package dev.rom.benchmarks.report;

import dev.rom.benchmarks.workload.Work;
import java.util.Arrays;
import java.util.Optional;

/** What is measured. */
public enum Row {
    BY_KEY("One row by key"),
    VIEW("A view of 20 rows"),
    RECORDS("1,000 rows to records"),
    STRUCTS("1,000 untyped rows"),
    NESTED("100 users, nested"),
    TENFOLD_ROWS("10,000 rows over 1,000"),
    TENFOLD_PARENTS("1,000 nested users over 100"),
    THREADS("One row by key, on 16 threads"),
    CREATE("Create one row"),
    INSERT_ALL("Insert 10,000 rows"),
    CREATE_ALL("Create 10,000 rows"),
    TENFOLD_INSERTS("Insert 10,000 rows over 1,000"),
    START_UP("Seconds that 200 relations add to start-up"),
    STREAM("Stream 5 million rows in a 64 MB heap"),
    ALLOCATION("Bytes allocated for 1,000 records");

    private final String label;

    Row(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** The work that every library does for this row, if it is such a row. */
    public Optional<Work> work() {
        return Arrays.stream(Work.values())
                .filter(work -> work.name().equals(name()))
                .findFirst();
    }

    /** Whether it compares a library with itself, on ten times the work. */
    boolean isGrowth() {
        return this == TENFOLD_ROWS || this == TENFOLD_PARENTS || this == TENFOLD_INSERTS;
    }

    /** Whether it needs a JVM that has run nothing else. */
    public boolean runsAlone() {
        return compareTo(START_UP) >= 0;
    }
}
