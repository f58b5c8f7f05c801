package dev.rom.transform;

import java.util.Locale;
import java.util.Set;

/** One statement of a {@link Mapping}. Each prints as it was written. */
sealed interface Declaration {

    /** How a nested mapping relates to its parent. */
    enum Kind {
        EMBEDDED,
        WRAP,
        UNWRAP,
        GROUP
    }

    record Rename(String from, String to) implements Declaration {
        @Override
        public String toString() {
            return from.equals(to) ? from : "rename(" + from + ", " + to + ")";
        }
    }

    record Exclude(Set<String> keys) implements Declaration {
        @Override
        public String toString() {
            return "exclude" + keys;
        }
    }

    record Only() implements Declaration {
        @Override
        public String toString() {
            return "only";
        }
    }

    record Prefix(String prefix) implements Declaration {
        @Override
        public String toString() {
            return "stripPrefix(" + prefix + ")";
        }
    }

    record Coerce(String name, Pipeline function) implements Declaration {
        @Override
        public String toString() {
            return "coerce(" + name + ", " + function + ")";
        }
    }

    record Compute(String name, Pipeline function) implements Declaration {
        @Override
        public String toString() {
            return "compute(" + name + ", " + function + ")";
        }
    }

    record Result(Pipeline function) implements Declaration {
        @Override
        public String toString() {
            return function.toString();
        }
    }

    record Nested(Kind kind, String name, MappingLevel level, String description) implements Declaration {
        @Override
        public String toString() {
            return kind.name().toLowerCase(Locale.ROOT) + "(" + name + ", " + description + ")";
        }
    }
}
