package dev.rom.core.data;

import dev.rom.core.Attribute;
import dev.rom.core.Expression;
import dev.rom.core.Order;
import dev.rom.core.Relation;
import dev.rom.core.Rows;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import java.util.List;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;

/** Reads rows by a {@link Pageable} into a {@link Page}. */
public final class Pageables {
    private Pageables() {}

    /**
     * Reads a page. A sort replaces the view's order; its names are attributes, in snake or camel case. An unpaged
     * request reads all rows.
     *
     * @param sortable the attributes that a request may sort by; if none are given, all of the relation's
     * @throws InvalidInputException if a sort name is not among them, or the page is larger than the limit
     */
    public static <T> Page<T> page(Rows<T> rows, Pageable pageable, Attribute<?>... sortable) {
        Rows<T> sorted = sorted(rows, pageable.getSort(), sortable);
        if (pageable.isUnpaged()) {
            return new PageImpl<>(sorted.toList());
        }
        int size = pageable.getPageSize();
        long before = pageable.getOffset() / size;
        if (pageable.getOffset() % size != 0 || before >= Integer.MAX_VALUE) {
            List<T> items = sorted.from(sorted.relation().offset(pageable.getOffset()))
                    .page(1, size)
                    .items();
            return new PageImpl<>(items, pageable, sorted.count());
        }
        dev.rom.core.Page<T> page = sorted.page((int) before + 1, size);
        return new PageImpl<>(page.items(), pageable, page.total());
    }

    /** Returns the rows in the order of a sort, by the rules of {@link #page}. */
    public static <T> Rows<T> sorted(Rows<T> rows, Sort sort, Attribute<?>... sortable) {
        Relation<?> relation = rows.relation();
        return sort.isUnsorted()
                ? rows
                : rows.from(relation.order(sort.stream()
                        .map(key -> order(relation, key, List.of(sortable)))
                        .toArray(Order[]::new)));
    }

    private static Order order(Relation<?> relation, Sort.Order key, List<Attribute<?>> sortable) {
        List<Attribute<?>> known = sortable.isEmpty()
                ? relation.schema().fields().stream()
                        .<Attribute<?>>map(field ->
                                relation.attr(field.name(), field.type().javaType()))
                        .toList()
                : sortable;
        String name = key.getProperty();
        Attribute<?> attribute = Names.find(known, Attribute::name, name)
                .orElseThrow(() -> new InvalidInputException("Relation '"
                        + relation.schema().relation() + "' cannot be sorted by " + Suggestions.quote(name) + "."
                        + Suggestions.among(
                                name,
                                "Sortable",
                                known.stream().map(Attribute::name).toList())));
        Expression<?> value = key.isIgnoreCase() && attribute.type() == String.class ? attribute.lower() : attribute;
        Order order = key.isAscending() ? value.asc() : value.desc();
        return switch (key.getNullHandling()) {
            case NULLS_FIRST -> order.nullsFirst();
            case NULLS_LAST -> order.nullsLast();
            case NATIVE -> order;
        };
    }
}
