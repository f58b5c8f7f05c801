package dev.rom.sample.transfer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Reads JSON: a list of objects, or objects one after another. Comments and trailing commas are let pass. */
final class JsonSheets {
    /** A bracket alone is not enough, since the title above a CSV header may begin with one. */
    private static final Pattern START = Pattern.compile("\\s*+(?://|/\\*|\\[\\s*+(?:[\\[\\]{\"/]|\\z)|\\{)");

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private JsonSheets() {}

    static boolean recognises(String text) {
        return START.matcher(text).lookingAt();
    }

    static Sheet read(String text, UploadLimits limits) {
        List<Row> rows = new ArrayList<>();
        Set<String> ignored = new LinkedHashSet<>();
        try (JsonParser parser = JSON.createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
                    int line = parser.currentTokenLocation().getLineNr();
                    limits.add(rows, row(line, JSON.readValue(parser, Object.class), ignored));
                }
            }
        } catch (JacksonException malformed) {
            TokenStreamLocation at = malformed.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new UnreadableFileException(
                    "The JSON cannot be read" + where + ": " + malformed.getOriginalMessage());
        }
        return new Sheet(rows, ignored);
    }

    private static Row row(int line, @Nullable Object item, Set<String> ignored) {
        if (!(item instanceof Map<?, ?> object)) {
            return new Row(line, Map.of(), "is not an object with a name and an email");
        }
        Map<String, Object> values = new HashMap<>();
        for (Map.Entry<?, ?> entry : object.entrySet()) {
            String key = entry.getKey().toString();
            String field = Headings.field(key);
            Object value = entry.getValue() instanceof String string ? Text.trim(string) : entry.getValue();
            if (field == null) {
                ignored.add(key);
            } else if (value != null && !value.equals("") && values.put(field, value) != null) {
                return new Row(line, Map.of(), "has two values for '" + field + "'");
            }
        }
        return new Row(line, values, null);
    }
}
