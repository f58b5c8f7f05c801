package dev.rom.core.graph;

import dev.rom.core.schema.Link;
import java.util.Map;

/** What to do with missing rows: for each association that has a choice, and for the rest. */
record Policies(Missing fallback, Map<Link, Missing> chosen) {
    Missing of(Link link) {
        return chosen.getOrDefault(link, fallback);
    }
}
