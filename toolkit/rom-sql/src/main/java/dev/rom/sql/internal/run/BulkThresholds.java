package dev.rom.sql.internal.run;

/**
 * The fewest rows for which an insert leaves the plain {@code VALUES} list.
 *
 * @param arrays to bind one array for each column
 * @param load to use the database's {@link BulkLoad}, whose extra round trips only many rows repay
 */
public record BulkThresholds(int arrays, int load) {
    public static final BulkThresholds USUAL = new BulkThresholds(8, 1000);
}
