package dev.rom.test.factory;

import dev.rom.core.error.UsageException;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.datafaker.Faker;
import org.jspecify.annotations.Nullable;

/** The counters and the random numbers of one {@link Factories}. */
final class Generator {
    private static final int ATTEMPTS = 1000;

    private final Random random;
    private final Map<Place, Long> counters = new HashMap<>();
    private final Map<Place, Set<@Nullable Object>> taken = new HashMap<>();
    private @Nullable Faker faker;

    private record Place(String relation, String attribute) {}

    Generator(long seed) {
        random = new Random(seed);
    }

    synchronized long next(Schema schema, Field field) {
        return counters.merge(new Place(schema.relation(), field.name()), 1L, Long::sum);
    }

    synchronized @Nullable Object fake(Schema schema, Field field, Rule.Fake rule) {
        if (faker == null) {
            faker = new Faker(Locale.ENGLISH, random);
        }
        if (!rule.unique()) {
            return rule.value().apply(faker);
        }
        Set<@Nullable Object> seen =
                taken.computeIfAbsent(new Place(schema.relation(), field.name()), place -> new HashSet<>());
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Object value = rule.value().apply(faker);
            if (seen.add(value)) {
                return value;
            }
        }
        throw new UsageException("The fake data for attribute '" + field.name() + "' of relation '" + schema.relation()
                + "' has run out after " + seen.size() + " values. Use a sequence, or data with more variety.");
    }
}
