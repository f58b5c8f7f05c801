package dev.rom.benchmarks.trial;

import dev.rom.benchmarks.library.Contender;
import dev.rom.benchmarks.library.Jdbc;
import dev.rom.benchmarks.library.Plain;
import dev.rom.benchmarks.report.Store;
import dev.rom.benchmarks.workload.Item;
import dev.rom.benchmarks.workload.Library;
import dev.rom.benchmarks.workload.NewItem;
import dev.rom.benchmarks.workload.Tables;
import dev.rom.benchmarks.workload.User;
import dev.rom.benchmarks.workload.Work;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.time.Duration;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.sql.DataSource;

/** A filled database, and the libraries that share one pool on it. */
public final class Arena implements AutoCloseable {

    static final int THREADS = 16;

    private final Database database;
    private final Tables tables;
    private final Jdbc baseline;
    private final Map<Contender, Library> libraries = new EnumMap<>(Contender.class);

    public Arena(TestDatabase kind, Collection<Contender> contenders) {
        this.database = kind.create();
        DataSource pool = database.dataSource(THREADS);
        this.baseline = new Jdbc(pool, kind);
        this.tables = Tables.create(database);
        if (Store.valueOf(kind.name()).hasPeers()) {
            tables.fill(baseline);
        }
        contenders.forEach(contender -> libraries.put(contender, contender.open(pool, kind)));
    }

    public Library library(Contender contender) {
        return Objects.requireNonNull(libraries.get(contender));
    }

    /** The contenders that can do the work. */
    public List<Contender> contenders(Work work) {
        return libraries.keySet().stream()
                .filter(contender -> work != Work.STRUCTS || library(contender).hasUntypedRows())
                .toList();
    }

    /** Throws unless each library reads what the baseline reads, and stores and returns what it was given. A write empties the items. */
    public void check(Work work) {
        Class<?> type = work == Work.NESTED ? User.class : Item.class;
        for (Contender contender : contenders(work)) {
            if (work.writes()) {
                tables.emptyItems();
            }
            List<?> result = Plain.rows(work.call(library(contender), 1), type);
            List<?> expected =
                    work.writes() ? stored(contender, work.input(1)) : Plain.rows(work.call(baseline, 1), type);
            if (expected.isEmpty() || (work != Work.INSERT_ALL && !result.equals(expected))) {
                throw new IllegalStateException(
                        contender.label() + " gives other rows than plain JDBC for " + work + ".");
            }
        }
    }

    /** Runs every read of every library in turn, so that call sites are as mixed as in an application. */
    void mix(Duration time) {
        long deadline = System.nanoTime() + time.toNanos();
        for (long n = 0; System.nanoTime() < deadline; n++) {
            for (Work work : List.of(Work.BY_KEY, Work.VIEW, Work.RECORDS, Work.STRUCTS, Work.NESTED)) {
                for (Contender contender : contenders(work)) {
                    work.call(library(contender), n);
                }
            }
            for (int id = 1; id <= 100; id++) {
                for (Library library : libraries.values()) {
                    library.mix(id);
                }
            }
        }
    }

    void emptyItems() {
        tables.emptyItems();
    }

    @Override
    public void close() {
        libraries.values().forEach(Library::close);
        database.close();
    }

    private List<Item> stored(Contender contender, List<NewItem> given) {
        List<Item> stored = baseline.records(0, Long.MAX_VALUE);
        boolean same = stored.size() == given.size()
                && IntStream.range(0, stored.size())
                        .allMatch(i -> alike(
                                stored.get(i), given.get(i).withId(stored.get(i).id())));
        if (!same) {
            throw new IllegalStateException(contender.label() + " stored other rows than it was given.");
        }
        return stored;
    }

    /** SQLite drops the zeros at the end of a decimal. */
    private static boolean alike(Item stored, Item given) {
        return stored.price().compareTo(given.price()) == 0
                && given.equals(new Item(
                        stored.id(),
                        stored.name(),
                        stored.email(),
                        stored.quantity(),
                        given.price(),
                        stored.active(),
                        stored.score(),
                        stored.createdAt()));
    }
}
