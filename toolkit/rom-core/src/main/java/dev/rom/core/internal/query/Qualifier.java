package dev.rom.core.internal.query;

/** Says which use of a relation an attribute belongs to. The alias is empty for the relation itself. */
public record Qualifier(Class<?> type, String alias) {
    /** Returns another use of the same relation. */
    public Qualifier as(String name) {
        return new Qualifier(type, name);
    }

    @Override
    public int hashCode() {
        return 31 * type.hashCode() + alias.hashCode();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Qualifier that && type == that.type && alias.equals(that.alias);
    }

    @Override
    public String toString() {
        return type.getSimpleName() + (alias.isEmpty() ? "" : " as " + alias);
    }
}
