package dev.rom.core.internal.write;

import dev.rom.core.Association;
import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.error.UsageException;
import dev.rom.core.schema.Link;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the foreign key that ties a child to a parent. */
public final class ParentKey {
    private ParentKey() {}

    /**
     * Returns the child's attributes with the parent's values.
     *
     * @param association the child's {@code belongsTo}, or the parent's {@code hasMany} or {@code hasOne}
     * @param parent a struct, record or map that holds the key
     */
    public static Map<String, @Nullable Object> of(Relation<?> child, Association<?> association, Object parent) {
        Container container = child.container();
        Link link = linkOf(container, association);
        Link.Hop hop = link.hops().get(0);
        String childName = child.schema().relation();
        if (link.hops().size() > 1 || !childName.equals(hop.toParent() ? hop.from() : hop.to())) {
            throw new UsageException("Association '" + association.name() + "' of relation '" + hop.from()
                    + "' is no foreign key of relation '" + childName
                    + "'. Give the child's belongsTo, or the parent's hasMany or hasOne without through(...).");
        }
        List<String> foreign = hop.toParent() ? hop.fromKey() : hop.toKey();
        List<String> referenced = hop.toParent() ? hop.toKey() : hop.fromKey();
        Relation<?> parents = container.relation(hop.toParent() ? hop.to() : hop.from());
        Map<String, @Nullable Object> row = new Entries(parents).read(parent);
        Map<String, @Nullable Object> key = new LinkedHashMap<>();
        for (int i = 0; i < foreign.size(); i++) {
            Object value = row.get(referenced.get(i));
            if (value == null) {
                throw new UsageException("The parent of a row of relation '" + childName + "' has no value for '"
                        + referenced.get(i) + "'. Store the parent first, and map it to something that holds its key.");
            }
            Object carried = Values.carried(
                    parents.schema().field(referenced.get(i)),
                    value,
                    child.schema().field(foreign.get(i)));
            key.put(foreign.get(i), Objects.requireNonNull(carried));
        }
        return key;
    }

    /** Returns the settled keys of an association. */
    public static Link linkOf(Container container, Association<?> association) {
        return container.relations().stream()
                .filter(association.owner()::isInstance)
                .map(owner -> owner.associations().get(association.name()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> new UsageException("The container has no association '" + association.name()
                        + "' of " + association.owner().getSimpleName() + "."));
    }
}
