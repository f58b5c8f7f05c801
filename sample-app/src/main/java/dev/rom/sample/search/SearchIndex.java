package dev.rom.sample.search;

import java.util.List;

/** An engine with its own copy of the published posts, which {@link Indexer} keeps up to date. */
interface SearchIndex extends SearchEngine {
    /** What an index is given of a post. */
    record Entry(long id, String title, String body) {}

    /** Adds posts, or replaces them. */
    void put(List<? extends Entry> posts);

    void remove(long id);

    void clear();
}
