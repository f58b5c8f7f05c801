package dev.rom.core.graph;

import dev.rom.core.Relation;
import dev.rom.core.error.UniqueViolationException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Repeats a save whose insert of shared rows or links met a unique key, since another transaction may just have stored
 * the same row. An insert that fails twice with as many rows is no race, and its violation stands.
 */
final class Clashes {
    private record Insert(String relation, int rows) {}

    private final Set<Insert> failed = new HashSet<>();
    private boolean repeat;

    /** Runs a save that is undone if it throws. */
    <T> T settle(Supplier<T> save) {
        while (true) {
            repeat = false;
            try {
                return save.get();
            } catch (UniqueViolationException taken) {
                // A rollback that failed is noted there, and has left the save's rows in place.
                if (!repeat || taken.getSuppressed().length > 0) {
                    throw taken;
                }
            }
        }
    }

    /** Runs an insert of rows that other saves may insert too. */
    <T> T watch(Relation<?> relation, int rows, Supplier<T> insert) {
        try {
            return insert.get();
        } catch (UniqueViolationException taken) {
            repeat = failed.add(new Insert(relation.schema().relation(), rows));
            throw taken;
        }
    }

    /** Tells whether an earlier attempt met a unique key of a relation. */
    boolean metIn(Relation<?> relation) {
        return failed.stream()
                .anyMatch(insert -> insert.relation.equals(relation.schema().relation()));
    }
}
