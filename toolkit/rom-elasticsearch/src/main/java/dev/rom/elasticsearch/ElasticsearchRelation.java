package dev.rom.elasticsearch;

import co.elastic.clients.elasticsearch._types.query_dsl.Query;
import dev.rom.core.Attribute;
import dev.rom.core.Condition;
import dev.rom.core.Expression;
import dev.rom.core.Expressions;
import dev.rom.core.Relation;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.elasticsearch.internal.ElasticsearchStore;
import dev.rom.elasticsearch.internal.IndexSettings;
import dev.rom.elasticsearch.internal.NativeJson;
import dev.rom.elasticsearch.internal.SearchOperator;

/**
 * A relation with what only Elasticsearch has: full-text search, scores, native queries and the life cycle of its
 * index. Any other subclass of {@link Relation} works on an {@link ElasticsearchGateway} too.
 *
 * @param <R> the subclass itself
 */
public abstract class ElasticsearchRelation<R extends ElasticsearchRelation<R>> extends Relation<R> {
    /** Makes a relation that belongs to no container yet. */
    protected ElasticsearchRelation() {}

    /** Declares the JSON object of settings that the index is created with, such as its shards and analyzers. */
    protected final void indexSettings(String json) {
        declare(new IndexSettings(json));
    }

    /** Returns the rows in which any word of a text occurs in any of some {@link FullText} attributes, best first. */
    @SafeVarargs
    public final R search(String text, Attribute<String> attribute, Attribute<String>... more) {
        Condition any = match(attribute, text);
        for (Attribute<String> other : more) {
            any = any.or(match(other, text));
        }
        return where(any).order(score().desc());
    }

    /** Any word of a text occurs in a {@link FullText} attribute. No character of the text is an operator. */
    public final Condition match(Attribute<String> attribute, String text) {
        return condition(SearchOperator.MATCH, attribute, text);
    }

    /** Every word of a text occurs in a {@link FullText} attribute. */
    public final Condition matchAll(Attribute<String> attribute, String text) {
        return condition(SearchOperator.MATCH_ALL, attribute, text);
    }

    /** The words of a text occur in a {@link FullText} attribute, one after the other. */
    public final Condition matchPhrase(Attribute<String> attribute, String text) {
        return condition(SearchOperator.MATCH_PHRASE, attribute, text);
    }

    /** The document matches a query of the Java client's, which names the stored fields. It counts for the score. */
    public final Condition nativeQuery(Query query) {
        return condition(SearchOperator.NATIVE, NativeJson.of(query));
    }

    /** Returns how well a row matches, named {@code score}. It can be selected and sorted by, but not compared. */
    public final Expression<Double> score() {
        return Expressions.apply(SearchOperator.SCORE, Double.class).as("score");
    }

    /**
     * Creates the index, as the first write would, or else checks its mapping and adds the attributes that it lacks.
     *
     * @return whether the index is new
     */
    public final boolean createIndex() {
        return store().createIndex(schema());
    }

    /**
     * Deletes the index with all its documents, whatever this view's conditions.
     *
     * @return whether there was one
     */
    public final boolean deleteIndex() {
        return store().deleteIndex(schema());
    }

    /** Makes all writes so far visible to searches. */
    public final void refresh() {
        store().refresh(schema());
    }

    private ElasticsearchStore store() {
        if (extension().store() instanceof ElasticsearchStore store) {
            return store;
        }
        throw new UnsupportedCapabilityException("Relation '" + schema().relation() + "' is on gateway '"
                + schema().gateway() + "', which is no Elasticsearch gateway, so it has no index.");
    }

    private static Condition condition(SearchOperator operator, Object... arguments) {
        return Condition.of(Expressions.apply(operator, Boolean.class, arguments));
    }
}
