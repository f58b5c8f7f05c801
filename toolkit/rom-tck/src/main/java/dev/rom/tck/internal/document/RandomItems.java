package dev.rom.tck.internal.document;

import dev.rom.core.Attribute;
import dev.rom.core.Condition;
import dev.rom.core.Order;
import dev.rom.core.Relation;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Seeded rows, conditions and orders over {@link Items}. */
public final class RandomItems {
    private static final List<String> TEXTS = List.of("", " ", "a", "a b", "a!", "a:b", "ab", "%", "b\0", "É", "é*");

    private final Random random;

    /** Takes the seed. */
    public RandomItems(long seed) {
        this.random = new Random(seed);
    }

    /** Returns rows with distinct keys. */
    public List<Map<String, @Nullable Object>> rows(int count) {
        Map<Object, Map<String, @Nullable Object>> rows = new LinkedHashMap<>();
        while (rows.size() < count) {
            Map<String, @Nullable Object> row = new HashMap<>(Map.of("shelf", value("shelf"), "slot", value("slot")));
            Object key = Map.copyOf(row);
            List.of("label", "stock", "price")
                    .forEach(name -> row.put(name, random.nextInt(4) == 0 ? null : value(name)));
            rows.put(key, row);
        }
        return List.copyOf(rows.values());
    }

    /** Returns a view with a random condition, order, limit and offset. */
    public <R extends Relation<R>> R view(R items) {
        R view = random.nextInt(6) == 0 ? items : items.where(condition(items, 3));
        Order[] keys = Stream.generate(() -> order(items.attr(name())))
                .limit(random.nextInt(4))
                .toArray(Order[]::new);
        return view.order(keys)
                .offset(random.nextInt(3) == 0 ? random.nextInt(30) : 0)
                .limit(random.nextBoolean() ? 1 + random.nextInt(12) : 500);
    }

    /** Returns a condition of at most some depth. */
    public Condition condition(Relation<?> items, int depth) {
        String name = name();
        Attribute<Object> attribute = items.attr(name);
        return switch (random.nextInt(depth == 0 ? 10 : 17)) {
            case 0, 1 -> attribute.eq(value(name));
            case 2 -> attribute.ne(value(name));
            case 3 -> attribute.lt(value(name));
            case 4 -> attribute.lte(value(name));
            case 5 -> attribute.gt(value(name));
            case 6 -> attribute.gte(value(name));
            case 7 -> attribute.isNull();
            case 8 ->
                attribute.in(Stream.generate(() -> value(name))
                        .limit(random.nextInt(4))
                        .toList());
            case 9 -> items.attr(random.nextBoolean() ? "label" : "shelf").startsWith((String) value("label"));
            case 10, 11 -> condition(items, depth - 1).not();
            case 12, 13 -> condition(items, depth - 1).or(condition(items, depth - 1));
            default -> condition(items, depth - 1).and(condition(items, depth - 1));
        };
    }

    private Order order(Attribute<Object> attribute) {
        Order order = random.nextBoolean() ? attribute.asc() : attribute.desc();
        return switch (random.nextInt(4)) {
            case 0 -> order.nullsFirst();
            case 1 -> order.nullsLast();
            default -> order;
        };
    }

    private String name() {
        return List.of("shelf", "slot", "label", "stock", "price").get(random.nextInt(5));
    }

    private Object value(String name) {
        return switch (name) {
            case "shelf", "label" -> TEXTS.get(random.nextInt(TEXTS.size()));
            case "slot" -> random.nextInt(24) - 12;
            case "stock" -> List.of(Long.MIN_VALUE, -10L, 0L, 1L, 9L, 10L, 100L).get(random.nextInt(7));
            default -> BigDecimal.valueOf(25L * (random.nextInt(9) - 4), 1 + random.nextInt(2));
        };
    }
}
