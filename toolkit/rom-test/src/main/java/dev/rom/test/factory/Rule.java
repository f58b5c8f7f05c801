package dev.rom.test.factory;

import java.util.function.Function;
import java.util.function.LongFunction;
import net.datafaker.Faker;
import org.jspecify.annotations.Nullable;

/** What a factory says about one attribute or association. */
sealed interface Rule {
    String name();

    record Given(String name, @Nullable Object value) implements Rule {}

    record Sequence(String name, LongFunction<?> value) implements Rule {}

    record Fake(String name, Function<Faker, ?> value, boolean unique) implements Rule {}

    record Derived(String name, Function<Draft, ?> value) implements Rule {}

    /** A null factory stands for the target's default one. */
    record Associated(String name, int count, @Nullable Factory<?> factory) implements Rule {}
}
