package dev.rom.elasticsearch.internal;

import dev.rom.core.internal.document.Scalar;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Indexed;
import dev.rom.elasticsearch.FullText;

/** How an attribute lies in a document. */
enum Kind {
    /** Its own field is compared exactly. */
    PLAIN,
    /** As {@link #PLAIN}. Elasticsearch sorts a missing number as an extreme one, so a real extreme is marked. */
    NULLABLE_WHOLE,
    /** Its own field would round it, so conditions and orders use its sort key. */
    KEYED,
    /** Words only. */
    WORDS,
    /** A keyword, with its words in a subfield. */
    PLAIN_WITH_WORDS,
    /** Kept but not indexed. A mark says that it is not null. */
    OPAQUE;

    static Kind of(Field field, Scalar scalar, boolean inKey) {
        boolean compared = inKey || field.hint(Indexed.class).isPresent();
        return switch (scalar) {
            case TEXT -> field.hint(FullText.class).isEmpty() ? PLAIN : compared ? PLAIN_WITH_WORDS : WORDS;
            case INTEGER, LONG -> inKey ? PLAIN : NULLABLE_WHOLE;
            case BOOLEAN, FLOAT, DOUBLE, ID -> PLAIN;
            case BYTES -> compared ? KEYED : OPAQUE;
            case JSON -> OPAQUE;
            default -> KEYED;
        };
    }

    /** Tells whether the attribute has a keyword field under {@link Documents#EXACT}. */
    boolean hasShadow() {
        return this == NULLABLE_WHOLE || this == KEYED || this == OPAQUE;
    }
}
