package dev.rom.benchmarks.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The most that ROM's figure may be, for a row on a store. The rows with a target are the ones that run. */
public record Target(Store store, Row row, double limit) {

    /** The limit of a row that only has to finish. */
    static final double NONE = Double.POSITIVE_INFINITY;

    public static List<Target> all() {
        List<Target> all = new ArrayList<>();
        both(all, Row.BY_KEY, 1.3, 1.05);
        both(all, Row.VIEW, 1.3, 1.05);
        both(all, Row.RECORDS, 1.1, 1.05);
        both(all, Row.STRUCTS, 1.5, 1.15);
        both(all, Row.NESTED, 1.2, 1.05);
        both(all, Row.CREATE, 1.4, 1.05);
        both(all, Row.INSERT_ALL, 1.1, 0.30);
        both(all, Row.CREATE_ALL, 1.3, 0.60);
        both(all, Row.TENFOLD_ROWS, 12, 12);
        both(all, Row.TENFOLD_PARENTS, 12, 12);
        both(all, Row.TENFOLD_INSERTS, 12, 12);
        // To scale as JDBC does is to keep the ratio of one thread.
        both(all, Row.THREADS, 1.3, 1.05);
        both(all, Row.ALLOCATION, 1.1, 1.1);
        all.add(new Target(Store.POSTGRESQL, Row.STREAM, NONE));
        all.add(new Target(Store.POSTGRESQL, Row.START_UP, 1));
        all.add(new Target(Store.MARIADB, Row.INSERT_ALL, 0.99));
        all.add(new Target(Store.MARIADB, Row.STREAM, NONE));
        all.add(new Target(Store.MYSQL, Row.INSERT_ALL, 0.99));
        all.add(new Target(Store.SQLITE, Row.INSERT_ALL, 0.99));
        for (Row row : List.of(Row.BY_KEY, Row.RECORDS, Row.INSERT_ALL)) {
            all.add(new Target(Store.REDIS, row, 1.2));
            all.add(new Target(Store.ELASTICSEARCH, row, 1.2));
        }
        all.sort(Comparator.comparing(Target::store).thenComparing(Target::row));
        return all;
    }

    /** Judges the figure as it is printed, to two decimals. */
    boolean isMetBy(Figure figure) {
        return Math.round(figure.value().median() * 100) / 100.0 <= limit;
    }

    private static void both(List<Target> all, Row row, double h2, double postgres) {
        all.add(new Target(Store.H2, row, h2));
        all.add(new Target(Store.POSTGRESQL, row, postgres));
    }
}
