package dev.rom.sql.internal.named;

import dev.rom.core.schema.Column;
import dev.rom.core.spi.NativeQuery;
import dev.rom.sql.internal.file.Effect;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query with the result that the database described for values of certain classes. Equal only to itself. */
final class Described implements NativeQuery {
    private final Definition definition;
    private final @Nullable Template inner;
    private final List<Column> columns;
    private final int visible;
    private final List<Key> order;

    /** Takes the form of the query that can stand inside another, if there is one. */
    Described(Definition definition, @Nullable Template inner, List<Column> columns, int visible, List<Key> order) {
        this.definition = definition;
        this.inner = inner;
        this.columns = List.copyOf(columns);
        this.visible = visible;
        this.order = List.copyOf(order);
    }

    Definition definition() {
        return definition;
    }

    Template template() {
        return inner != null ? inner : definition.template();
    }

    @Override
    public List<String> text() {
        return template().text();
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public int visible() {
        return visible;
    }

    @Override
    public List<Key> order() {
        return order;
    }

    @Override
    public boolean isOpaque() {
        return inner == null;
    }

    @Override
    public boolean locks() {
        return definition.effect() == Effect.LOCKING_READ;
    }

    @Override
    public String describe() {
        return definition.toString();
    }
}
