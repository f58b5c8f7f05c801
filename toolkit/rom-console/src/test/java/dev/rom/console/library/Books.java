package dev.rom.console.library;

import dev.rom.core.Attribute;
import dev.rom.sql.SqlRelation;

public final class Books extends SqlRelation<Books> {
    public final Attribute<String> title = attribute("title", String.class);
    public final Attribute<Integer> pages = attribute("pages", Integer.class);

    public Books counted() {
        return where(pages.isNotNull());
    }
}
