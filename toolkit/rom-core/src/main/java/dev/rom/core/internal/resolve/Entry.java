package dev.rom.core.internal.resolve;

import dev.rom.core.error.InvalidInputException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.internal.query.Model;
import dev.rom.core.internal.query.Qualifier;
import dev.rom.core.schema.Field;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import java.util.List;
import java.util.Optional;

/**
 * One source of a query, as expressions see it.
 *
 * @param optional whether an outer join may leave all its attributes null
 */
public record Entry(Qualifier qualifier, Model model, From from, List<Field> fields, boolean optional) {
    /** Finds an attribute. */
    public Optional<Typed> find(String name) {
        return Names.find(fields, Field::name, name).map(this::read);
    }

    /** Returns an attribute, or says which there are. */
    public Typed get(String name) {
        return find(name)
                .orElseThrow(() -> new InvalidInputException("There is no attribute " + Suggestions.quote(name)
                        + " in " + (isStored() ? "" : "this view of ") + model.describe() + "."
                        + Suggestions.among(
                                name,
                                "Attributes",
                                fields.stream().map(Field::name).toList())));
    }

    /** Tells whether the source is the relation's dataset itself. */
    public boolean isStored() {
        return from.source() instanceof Source.Stored;
    }

    Typed read(Field field) {
        return new Typed(
                new Term.Read(from.id(), field),
                field.type(),
                optional || field.column().nullable());
    }

    Entry as(Qualifier name, boolean mayBeMissing) {
        return new Entry(name, model, from, fields, mayBeMissing);
    }
}
