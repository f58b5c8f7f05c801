package dev.rom.core.internal.setup;

import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.schema.Link;
import java.util.Map;
import java.util.function.Supplier;

/** The associations of one relation: those that are settled, and what is wrong with the others. */
public record Links(Map<String, Link> settled, Map<String, String> broken) {
    /** Returns an association, or says why there is none. */
    public Link get(String name, Supplier<String> relation) {
        Link link = settled.get(name);
        if (link != null) {
            return link;
        }
        if (broken.containsKey(name)) {
            throw new UsageException(broken.get(name));
        }
        return Names.find(settled.values(), Link::name, name)
                .orElseThrow(() -> new InvalidInputException("There is no association " + Suggestions.quote(name)
                        + " in " + relation.get() + "." + Suggestions.among(name, "Associations", settled.keySet())));
    }
}
