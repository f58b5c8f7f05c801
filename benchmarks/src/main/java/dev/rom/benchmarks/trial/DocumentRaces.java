package dev.rom.benchmarks.trial;

import dev.rom.benchmarks.document.ElasticsearchShelf;
import dev.rom.benchmarks.document.LettuceShelf;
import dev.rom.benchmarks.document.RomShelf;
import dev.rom.benchmarks.document.Shelf;
import dev.rom.benchmarks.library.Contender;
import dev.rom.benchmarks.report.Figures;
import dev.rom.benchmarks.report.Row;
import dev.rom.benchmarks.report.Store;
import dev.rom.benchmarks.timing.Entrant;
import dev.rom.benchmarks.timing.Race;
import dev.rom.benchmarks.workload.Item;
import dev.rom.benchmarks.workload.NewItem;
import dev.rom.tck.server.ElasticsearchServer;
import dev.rom.tck.server.RedisServer;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/** ROM beside the bare client of Redis or Elasticsearch. */
public final class DocumentRaces {

    private static final List<Item> ITEMS = IntStream.rangeClosed(1, 10_000)
            .mapToObj(n -> NewItem.number(n).withId(n))
            .toList();

    private DocumentRaces() {}

    public static void run(Store store, List<Row> rows, Duration time, Figures figures) {
        boolean redis = store == Store.REDIS;
        String url = redis
                ? RedisServer.shared().url()
                : ElasticsearchServer.shared().url();
        String name = "benchmark-" + UUID.randomUUID();
        try (Shelf bare = redis ? new LettuceShelf(url, name) : new ElasticsearchShelf(url, name);
                Shelf rom = redis ? RomShelf.onRedis(url, name) : RomShelf.onElasticsearch(url, name)) {
            List<Shelf> both = List.of(bare, rom);
            both.forEach(DocumentRaces::fillAndCheck);
            for (Row row : rows) {
                List<Entrant> entrants =
                        both.stream().map(shelf -> entrant(row, shelf)).toList();
                figures.add(store, row, List.of(Contender.JDBC, Contender.ROM), Race.run(entrants, time));
            }
        }
    }

    private static void fillAndCheck(Shelf shelf) {
        shelf.empty();
        shelf.insertAll(ITEMS);
        if (!shelf.records(1, ITEMS.size()).equals(ITEMS)
                || !shelf.records(11, 1010).equals(ITEMS.subList(10, 1010))
                || !shelf.byKey(7).equals(ITEMS.get(6))) {
            throw new IllegalStateException(shelf.getClass().getSimpleName() + " gives other rows than it was given.");
        }
    }

    private static Entrant entrant(Row row, Shelf shelf) {
        return switch (row) {
            case BY_KEY -> Entrant.of(n -> shelf.byKey(key(n)));
            case RECORDS -> Entrant.of(n -> shelf.records(key(n), key(n) + 999));
            default ->
                new Entrant(shelf::empty, n -> {
                    shelf.insertAll(ITEMS);
                    return ITEMS;
                });
        };
    }

    private static long key(long n) {
        return 1 + n * 7919 % (ITEMS.size() - 1000);
    }
}
