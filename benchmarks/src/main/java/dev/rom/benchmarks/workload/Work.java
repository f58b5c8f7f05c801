package dev.rom.benchmarks.workload;

import java.util.List;

/** The calls that are timed. Their arguments move on with every call, since H2 would otherwise reuse its last result. */
public enum Work {
    BY_KEY,
    VIEW,
    RECORDS,
    STRUCTS,
    NESTED,
    CREATE,
    INSERT_ALL,
    CREATE_ALL;

    private static final List<NewItem> BULK = NewItem.first(10_000);

    /** Does the work for the nth time. */
    public Object call(Library library, long n) {
        long item = 1 + n * 7919 % (Tables.ITEMS - 1000);
        return switch (this) {
            case BY_KEY -> library.byKey(item);
            case VIEW -> library.view(item, true, 100);
            case RECORDS -> library.records(item, item + 999);
            case STRUCTS -> library.untyped(item, item + 999);
            case NESTED -> {
                long user = 1 + n * 7919 % (Tables.USERS - 100);
                yield library.nested(user, user + 99);
            }
            case CREATE -> library.create(input(n).get(0));
            case INSERT_ALL -> {
                library.insertAll(BULK);
                yield List.of();
            }
            case CREATE_ALL -> library.createAll(BULK);
        };
    }

    /** The rows that the nth call writes. */
    public List<NewItem> input(long n) {
        return this == CREATE ? List.of(BULK.get((int) (n % BULK.size()))) : writes() ? BULK : List.of();
    }

    public boolean writes() {
        return compareTo(CREATE) >= 0;
    }
}
