package dev.rom.sql;

/** Rewrites the text of named queries, once each, when they are loaded. Never put a user's input into the text. */
@FunctionalInterface
public interface SqlPreprocessor {

    /** Returns the one statement to use in place of a relation's query. It may have other parameters. */
    String process(String relation, String query, String sql);
}
