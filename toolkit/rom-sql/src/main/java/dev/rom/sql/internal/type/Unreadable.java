package dev.rom.sql.internal.type;

import java.io.Serial;

/** A stored value does not fit the type that it is read as. The reader of the row adds the attribute. */
public final class Unreadable extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    private final int column;

    /** Takes the column, counted from 1, and the class that was wanted. */
    public Unreadable(int column, Class<?> wanted) {
        super(wanted.getSimpleName());
        this.column = column;
    }

    public int column() {
        return column;
    }
}
