package dev.rom.elasticsearch.internal;

import dev.rom.core.spi.Operator;
import dev.rom.core.spi.Term;
import org.jspecify.annotations.Nullable;

/** The operators that only Elasticsearch has. */
public enum SearchOperator implements Operator {
    /** An attribute and a text. */
    MATCH,
    /** An attribute and a text. */
    MATCH_ALL,
    /** An attribute and a text. */
    MATCH_PHRASE,
    /** A query as JSON. */
    NATIVE,
    /** No arguments. */
    SCORE;

    /** Tells whether a term has any of these in it. */
    static boolean occursIn(@Nullable Term term) {
        return term instanceof Term.Call call
                && (call.operator() instanceof SearchOperator
                        || call.arguments().stream().anyMatch(SearchOperator::occursIn));
    }

    static boolean isScore(Term term) {
        return term instanceof Term.Selected selected
                ? isScore(selected.term())
                : term instanceof Term.Call call && call.operator() == SCORE;
    }
}
