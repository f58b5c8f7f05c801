package dev.rom.sql.dialect;

import dev.rom.core.spi.Capability;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.Select;
import java.util.Optional;
import java.util.Set;

/** What a database would fail at or get wrong, and ROM therefore refuses by name. By default nothing. */
public interface Restrictions {
    /** Returns the capabilities that the database lacks. */
    default Set<Capability> lacking() {
        return Set.of();
    }

    /** Returns why a query is refused, if it is. Asked once for each shape of query. */
    default Optional<Objection> to(Select select) {
        return Optional.empty();
    }

    /** Returns why a write is refused, if it is. Asked once for each shape of write. */
    default Optional<Objection> to(Change change) {
        return Optional.empty();
    }

    /**
     * Why a statement is refused.
     *
     * @param what completes "The relation asks for"
     * @param remedy a sentence that says what to do instead
     */
    record Objection(String what, String remedy) {}
}
