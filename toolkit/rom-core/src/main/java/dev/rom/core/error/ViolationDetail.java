package dev.rom.core.error;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part that all violations share. They cannot inherit it, since they extend different classes of Spring's. */
record ViolationDetail(String relation, @Nullable String constraint, List<String> attributes) implements Serializable {
    static String message(String kind, String relation, @Nullable String constraint, List<String> attributes) {
        return "A write to relation '" + relation + "' violates "
                + (constraint == null
                        ? "a " + kind + " constraint"
                        : "the " + kind + " constraint '" + constraint + "'")
                + (attributes.isEmpty() ? "" : " on " + String.join(", ", attributes)) + ". ";
    }
}
