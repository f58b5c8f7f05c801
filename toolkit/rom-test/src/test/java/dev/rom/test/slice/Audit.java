package dev.rom.test.slice;

import dev.rom.core.Plugin;
import dev.rom.core.Write;
import dev.rom.core.schema.Schema;
import org.springframework.stereotype.Component;

/** Fills one column, and does not say which. */
@Component
class Audit implements Plugin {
    @Override
    public boolean appliesTo(Schema schema) {
        return schema.find("origin").isPresent();
    }

    @Override
    public long write(Write write, Chain next) {
        return next.proceed(write.mapRows(row -> row.has("origin") ? row : row.with("origin", "audit")));
    }
}
