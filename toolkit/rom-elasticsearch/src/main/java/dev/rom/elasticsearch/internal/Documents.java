package dev.rom.elasticsearch.internal;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.internal.document.Reported;
import dev.rom.core.internal.document.RowShape;
import dev.rom.core.internal.document.Scalar;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Sort;
import dev.rom.core.spi.Term;
import dev.rom.elasticsearch.FullText;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.node.ObjectNode;

/** How the rows of one relation lie in Elasticsearch: version 1 of the format in docs/elasticsearch.md. */
final class Documents {
    static final int FORMAT = 1;

    /** The object that holds sort keys and marks. */
    static final String EXACT = "rom_exact";

    private static final int MOST_TERM_BYTES = 32_766;
    private static final int MOST_ID_BYTES = 512;

    final RowShape shape;
    final List<Integer> key;
    private final Kind[] kinds;
    private final Map<String, Integer> byColumn = new HashMap<>();

    Documents(Schema schema) {
        this.shape = new RowShape(schema);
        this.key = shape.positions(schema.primaryKey());
        this.kinds = new Kind[shape.width()];
        for (int i = 0; i < kinds.length; i++) {
            kinds[i] = Kind.of(shape.field(i), shape.scalar(i), key.contains(i));
            byColumn.put(column(i), i);
            check(i);
        }
    }

    Kind kind(int position) {
        return kinds[position];
    }

    String column(int position) {
        return shape.field(position).column().name();
    }

    /** Returns the position of a column, or -1. */
    int position(String column) {
        return byColumn.getOrDefault(column, -1);
    }

    /** Returns the position of the attribute that a term is, and refuses any other term. */
    int attribute(Term term, String use) {
        int position = shape.position(term instanceof Term.Selected selected ? selected.term() : term);
        if (position < 0) {
            throw new UnsupportedCapabilityException("Elasticsearch can " + use + " only an attribute of " + shape
                    + ", not " + Reported.describe(term) + "."
                    + (SearchOperator.isScore(term)
                            ? " Keyset pages, batches and streams with associations compare what they are ordered by:"
                                    + " order them by an attribute, or use page(...) or toList()."
                            : ""));
        }
        return position;
    }

    /** Returns the field that compares, sorts and groups as the attribute's values do. */
    String exactField(int position) {
        Kind kind = kinds[position];
        if (kind == Kind.WORDS || kind == Kind.OPAQUE) {
            throw new UnsupportedCapabilityException("Attribute '"
                    + shape.field(position).name() + "' of " + shape + " cannot be compared, sorted or grouped, since "
                    + (kind == Kind.WORDS
                            ? "only its words are indexed. Use match(...), or declare it indexed() too."
                            : shape.scalar(position) == Scalar.JSON
                                    ? "JSON is kept but not indexed."
                                    : "it is not declared indexed()."));
        }
        return kind == Kind.KEYED ? shadow(position) : column(position);
    }

    /** Returns a value as {@link #exactField} holds it. */
    Object exactValue(int position, Object value) {
        if (kinds[position] == Kind.KEYED) {
            return shape.sortKey(position, value);
        } else if (value instanceof Float || value instanceof Double) {
            return value instanceof Float real
                    ? (Object) (float) finite(position, real)
                    : (Object) finite(position, (Double) value);
        }
        return value instanceof Number || value instanceof Boolean ? value : shape.text(position, value);
    }

    String wordsField(int position) {
        if (kinds[position] != Kind.WORDS && kinds[position] != Kind.PLAIN_WITH_WORDS) {
            throw new UnsupportedCapabilityException(
                    "Attribute '" + shape.field(position).name() + "' of " + shape
                            + " cannot be searched by its words. Declare it with(FullText.standard()).");
        }
        return kinds[position] == Kind.WORDS ? column(position) : column(position) + ".words";
    }

    /** Returns the query for the documents in which an attribute is not null. */
    ObjectNode present(int position) {
        boolean shadowed = kinds[position] == Kind.KEYED || kinds[position] == Kind.OPAQUE;
        return Json.object("exists", Json.object("field", shadowed ? shadow(position) : column(position)));
    }

    /** Returns the entries of a request's {@code sort} for one attribute. */
    List<ObjectNode> sort(int position, boolean descending, Sort.Nulls nulls) {
        ObjectNode how = Json.object("order", descending ? "desc" : "asc")
                .put("missing", nulls == Sort.Nulls.FIRST ? "_first" : "_last")
                .put("unmapped_type", "keyword");
        ObjectNode main = Json.object(exactField(position), how);
        return kinds[position] == Kind.NULLABLE_WHOLE && nulls != Sort.Nulls.NONE
                ? List.of(main, Json.object(shadow(position), how))
                : List.of(main);
    }

    /** Returns the {@code _id}, which is the same for all keys that compare as equal. */
    String id(@Nullable Object[] row) {
        StringJoiner id = new StringJoiner(":");
        for (int position : key) {
            Object value = Objects.requireNonNull(row[position]);
            String part = shape.scalar(position).isWhole() ? value.toString() : shape.sortKey(position, value);
            id.add(part.isEmpty() ? "%" : part.replace("%", "%25").replace(":", "%3A"));
        }
        String text = id.toString();
        return exceeds(text, MOST_ID_BYTES) ? "%sha256:" + HexFormat.of().formatHex(sha256(text)) : text;
    }

    /**
     * Writes a row's document.
     *
     * @param before if not null, only what differs from this row is written, nulls included
     */
    void write(JsonGenerator json, @Nullable Object[] row, @Nullable Object @Nullable [] before) {
        json.writeStartObject();
        Map<String, @Nullable String> shadows = new LinkedHashMap<>();
        for (int i = 0; i < kinds.length; i++) {
            Object value = row[i];
            if (!Objects.equals(value, before == null ? null : before[i])) {
                json.writeName(column(i));
                writeValue(json, i, value);
                String shadow = value == null ? null : shadowValue(i, value);
                if (shadow != null || (before != null && kinds[i].hasShadow())) {
                    shadows.put(column(i), shadow);
                }
            }
        }
        if (!shadows.isEmpty()) {
            json.writeObjectPropertyStart(EXACT);
            shadows.forEach(json::writeStringProperty);
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private void writeValue(JsonGenerator json, int position, @Nullable Object value) {
        if (value == null) {
            json.writeNull();
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof Float || value instanceof Double) {
            json.writeNumber(exactValue(position, value).toString());
        } else if (shape.scalar(position).isWhole()) {
            json.writeNumber(((Number) value).longValue());
        } else {
            String text = shape.text(position, value);
            json.writeString(
                    kinds[position] == Kind.PLAIN || kinds[position] == Kind.PLAIN_WITH_WORDS
                            ? term(position, text)
                            : text);
        }
    }

    private @Nullable String shadowValue(int position, Object value) {
        return switch (kinds[position]) {
            case KEYED -> term(position, shape.sortKey(position, value));
            case OPAQUE -> "present";
            case NULLABLE_WHOLE -> {
                long whole = ((Number) value).longValue();
                yield whole == Long.MIN_VALUE || whole == Long.MAX_VALUE ? "extreme" : null;
            }
            default -> null;
        };
    }

    private String shadow(int position) {
        return EXACT + "." + column(position);
    }

    private String term(int position, String text) {
        if (exceeds(text, MOST_TERM_BYTES)) {
            throw shape.unfit(
                    "use a value for",
                    position,
                    "Elasticsearch compares at most " + MOST_TERM_BYTES
                            + " bytes. Declare longer text with(FullText.standard()) and without indexed()");
        }
        return text;
    }

    /** Elasticsearch would tell a negative zero from zero, which no comparison of SQL's does. */
    private double finite(int position, double value) {
        if (!Double.isFinite(value)) {
            throw shape.unfit("use a value for", position, "Elasticsearch holds only finite numbers");
        }
        return value + 0.0;
    }

    private void check(int position) {
        Scalar scalar = shape.scalar(position);
        String problem = null;
        if (!column(position).matches("[^._*][^.*]*") || column(position).equals(EXACT)) {
            problem = "needs another column name: one that is not '" + EXACT
                    + "', has no dot or star, and begins with no underscore";
        } else if (shape.isGenerated(position)
                && scalar != Scalar.ID
                && scalar != Scalar.TEXT
                && !(scalar == Scalar.LONG && key.contains(position))) {
            problem =
                    "is generated, but for Elasticsearch ROM generates only UUIDs, text, and primary keys of type Long";
        } else if (scalar != Scalar.TEXT
                && shape.field(position).hint(FullText.class).isPresent()) {
            problem = "is declared as FullText, but is not stored as text";
        }
        if (problem != null) {
            throw new UnsupportedCapabilityException(
                    "Attribute '" + shape.field(position).name() + "' of " + shape + " " + problem + ".");
        }
    }

    private static boolean exceeds(String text, int bytes) {
        return text.length() > bytes / 3 && text.getBytes(StandardCharsets.UTF_8).length > bytes;
    }

    private static byte[] sha256(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
        } catch (NoSuchAlgorithmException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
