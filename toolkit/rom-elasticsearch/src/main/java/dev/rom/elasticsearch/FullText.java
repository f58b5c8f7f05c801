package dev.rom.elasticsearch;

/**
 * Makes a text attribute searchable by its words: {@code attribute("body", String.class, a -> a.with(FullText.standard()))}.
 * Such an attribute can also be compared, sorted and grouped only if it is {@code indexed()} too.
 *
 * @param analyzer the name of the analyzer that splits it into words
 */
public record FullText(String analyzer) {
    /** Returns the hint for Elasticsearch's standard analyzer. */
    public static FullText standard() {
        return new FullText("standard");
    }
}
