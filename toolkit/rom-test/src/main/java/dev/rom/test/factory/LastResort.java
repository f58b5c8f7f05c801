package dev.rom.test.factory;

import dev.rom.core.Guard;
import dev.rom.core.Struct;
import dev.rom.core.Write;
import java.util.Set;
import org.springframework.core.Ordered;

/**
 * Fills the required attributes that a relation's plugins might have filled, but did not. It is a guard because guards
 * come after all other plugins, and a tenant's id is one's to fill.
 */
record LastResort(Set<String> attributes, Draft draft) implements Guard, Ordered {
    @Override
    public long write(Write write, Chain next) {
        return next.proceed(write.mapRows(this::completed));
    }

    @Override
    public boolean needsTransaction() {
        return false;
    }

    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }

    private Struct completed(Struct given) {
        Struct row = given;
        for (String attribute : attributes) {
            row = row.has(attribute) ? row : row.with(attribute, draft.get(attribute));
        }
        return row;
    }
}
