package dev.rom.core.spi;

/** Among {@link Select#hints()}, says which copy of the data may answer. A store with one copy ignores it. */
public enum ReadPreference {
    /** The copy that is written to, as if there were no hint. */
    PRIMARY,
    /** Any copy, even one that lags behind. */
    REPLICA
}
