package dev.rom.sql.dialect;

import java.util.Set;

/**
 * Describes a database as a set of small capabilities. Immutable. To write one, extend {@link DerivedDialect} and
 * override what differs from a built-in or from the standard one.
 */
public interface Dialect {
    /** Returns a lower-case name such as {@code postgresql}, for messages and for choosing among SQL files. */
    String name();

    /** Returns the optional SQL that the database understands. ROM emulates or refuses the rest. */
    Set<Feature> features();

    /** Returns the most placeholders that one statement may have. */
    int maxParameters();

    /** Returns how names are spelt. */
    Identifiers identifiers();

    /** Returns how the clauses that vary are spelt. */
    Clauses clauses();

    /** Returns the operators that the database spells in its own way. */
    Operators operators();

    /** Returns how a list of values is bound as a whole. */
    Lists lists();

    /** Returns how values are read and bound. */
    TypeSystem types();

    /** Returns how tables are described. */
    Catalog catalog();

    /** Returns what the driver's exceptions mean. */
    Diagnostics diagnostics();

    /** Returns what the database must not be asked. */
    default Restrictions restrictions() {
        return new Restrictions() {};
    }
}
