package dev.rom.benchmarks.trial;

import dev.rom.benchmarks.library.Contender;
import dev.rom.benchmarks.report.Figures;
import dev.rom.benchmarks.report.Row;
import dev.rom.benchmarks.report.Store;
import dev.rom.benchmarks.timing.Entrant;
import dev.rom.benchmarks.timing.Race;
import dev.rom.benchmarks.workload.Library;
import dev.rom.benchmarks.workload.NewItem;
import dev.rom.benchmarks.workload.Tables;
import dev.rom.benchmarks.workload.Work;
import dev.rom.tck.server.TestDatabase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.stream.LongStream;

/** The rows that share a warm JVM and one SQL database. */
public final class SqlRaces {

    private static final int CALLS_A_THREAD = 200;

    private final Store store;
    private final Arena arena;
    private final Duration time;
    private final Figures figures;

    private SqlRaces(Store store, Arena arena, Duration time, Figures figures) {
        this.store = store;
        this.arena = arena;
        this.time = time;
        this.figures = figures;
    }

    /** The rows must be in their declared order, in which no read follows a write. */
    public static void run(Store store, List<Row> rows, Set<Contender> contenders, Duration time, Figures figures) {
        List<Contender> present = contenders.stream()
                .filter(contender -> store.hasPeers() || !contender.isPeer())
                .toList();
        try (Arena arena = new Arena(TestDatabase.valueOf(store.name()), present)) {
            if (store.hasPeers()) {
                arena.mix(time);
            }
            rows.forEach(new SqlRaces(store, arena, time, figures)::run);
        }
    }

    private void run(Row row) {
        switch (row) {
            case TENFOLD_ROWS -> tenfold(row, 1000, (library, size) -> slices(Tables.ITEMS, size, library::records));
            case TENFOLD_PARENTS -> tenfold(row, 100, (library, size) -> slices(Tables.USERS, size, library::nested));
            case TENFOLD_INSERTS ->
                tenfold(row, 1000, (library, size) -> {
                    List<NewItem> items = NewItem.first(size);
                    return new Entrant(arena::emptyItems, n -> {
                        library.insertAll(items);
                        return items;
                    });
                });
            case THREADS -> threads();
            default -> compare(row, row.work().orElseThrow());
        }
    }

    private void compare(Row row, Work work) {
        arena.check(work);
        List<Contender> contenders = arena.contenders(work);
        List<Entrant> entrants = contenders.stream()
                .map(arena::library)
                .map(library -> new Entrant(work.writes() ? arena::emptyItems : () -> {}, n -> work.call(library, n)))
                .toList();
        figures.add(store, row, contenders, Race.run(entrants, time));
    }

    /** JDBC does the same, which shows how the database itself scales. */
    private void tenfold(Row row, int size, BiFunction<Library, Integer, Entrant> entrant) {
        for (Contender contender : List.of(Contender.JDBC, Contender.ROM)) {
            Library library = arena.library(contender);
            List<Entrant> sizes = List.of(entrant.apply(library, size), entrant.apply(library, size * 10));
            figures.add(
                    store,
                    row,
                    List.of(contender),
                    Race.run(sizes, time.dividedBy(2)).subList(1, 2));
        }
    }

    /** Both sizes range over the whole table. Otherwise only the smaller would stay in the processor's cache. */
    private static Entrant slices(int all, int size, BiFunction<Long, Long, Object> read) {
        return Entrant.of(n -> {
            long first = 1 + n * 7919 % (all - size);
            return read.apply(first, first + size - 1);
        });
    }

    private void threads() {
        ExecutorService threads = Executors.newFixedThreadPool(Arena.THREADS);
        try {
            List<Contender> both = List.of(Contender.JDBC, Contender.ROM);
            List<Entrant> entrants = both.stream()
                    .map(arena::library)
                    .map(library -> Entrant.of(n -> together(threads, library, n)))
                    .toList();
            figures.add(
                    store,
                    Row.THREADS,
                    both,
                    Race.run(entrants, time.multipliedBy(2)).stream()
                            .map(result ->
                                    new Race.Result(result.ratio(), result.micros() / (Arena.THREADS * CALLS_A_THREAD)))
                            .toList());
        } finally {
            threads.shutdownNow();
        }
    }

    private static Object together(ExecutorService threads, Library library, long n) {
        List<Callable<Object>> tasks = LongStream.range(n * Arena.THREADS, (n + 1) * Arena.THREADS)
                .<Callable<Object>>mapToObj(task -> () -> {
                    Object last = library;
                    for (int i = 0; i < CALLS_A_THREAD; i++) {
                        last = Work.BY_KEY.call(library, task * CALLS_A_THREAD + i);
                    }
                    return last;
                })
                .toList();
        try {
            List<Object> results = new ArrayList<>();
            for (Future<Object> done : threads.invokeAll(tasks)) {
                results.add(done.get());
            }
            return results;
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }
}
