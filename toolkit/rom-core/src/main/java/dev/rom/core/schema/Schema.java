package dev.rom.core.schema;

import dev.rom.core.error.InvalidInputException;
import java.util.List;
import java.util.Optional;

/** The attributes and keys of one relation in one container. Immutable, and equal only to itself. */
public interface Schema {
    /** Returns the relation's name. */
    String relation();

    /** Returns the name of the relation's gateway. */
    String gateway();

    /** Returns the dataset's name: as stored if the schema was inferred, otherwise as declared. */
    DatasetName dataset();

    /** Tells whether the store described the dataset. If not, all names are spelt as declared. */
    boolean inferred();

    /** Returns the attributes in order. */
    List<Field> fields();

    /** Finds an attribute by its name or by another spelling of it, such as {@code artistId}. */
    Optional<Field> find(String name);

    /**
     * Returns an attribute by its name or by another spelling of it.
     *
     * @throws InvalidInputException if there is none; the message lists those that exist
     */
    Field field(String name);

    /** Returns the primary key's attributes; none for a view. */
    List<Field> primaryKey();

    /** Returns the unique constraints by attribute name. The primary key, if there is one, comes first. */
    List<Constraint> uniqueKeys();

    /** Returns the foreign keys, with attribute names on the referring side. */
    List<ForeignKey> foreignKeys();

    /** Returns the check constraints by attribute name. */
    List<Constraint> checks();

    /** Returns those of the relation's adapter-specific declarations and the table's traits that are of a kind. */
    <D> List<D> declarations(Class<D> kind);
}
