package dev.rom.sql.internal.file;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** How a dialect writes literals, quoted names and comments, beyond standard SQL. */
public record SqlSyntax(Set<Feature> features) {

    public static final SqlSyntax STANDARD = of();
    public static final SqlSyntax POSTGRESQL =
            of(Feature.DOLLAR_QUOTES, Feature.ESCAPE_STRINGS, Feature.NESTED_COMMENTS);

    /** MySQL and MariaDB, unless {@code NO_BACKSLASH_ESCAPES} is set. */
    public static final SqlSyntax MYSQL =
            of(Feature.BACKSLASH_ESCAPES, Feature.BACKTICKS, Feature.HASH_COMMENTS, Feature.SPACE_AFTER_DASHES);

    public static final SqlSyntax H2 =
            of(Feature.BACKTICKS, Feature.DOLLAR_QUOTES, Feature.NESTED_COMMENTS, Feature.SLASH_COMMENTS);
    public static final SqlSyntax SQLITE = of(Feature.BACKTICKS, Feature.BRACKET_IDENTIFIERS);

    /** One lexical rule. */
    public enum Feature {
        /** A backslash escapes the next character inside single or double quotes. */
        BACKSLASH_ESCAPES,
        /** Backticks quote a name. */
        BACKTICKS,
        /** Square brackets quote a name. */
        BRACKET_IDENTIFIERS,
        /** {@code $$text$$} and {@code $tag$text$tag$} are literals. */
        DOLLAR_QUOTES,
        /** A backslash escapes the next character inside {@code E'text'}. */
        ESCAPE_STRINGS,
        /** {@code #} starts a line comment. */
        HASH_COMMENTS,
        /** Block comments nest. */
        NESTED_COMMENTS,
        /** Two slashes start a line comment. */
        SLASH_COMMENTS,
        /** Two dashes start a comment only before white space, so {@code 1--1} is 2. */
        SPACE_AFTER_DASHES
    }

    public SqlSyntax {
        features = Set.copyOf(features);
    }

    public static SqlSyntax of(Feature... features) {
        return new SqlSyntax(Set.copyOf(List.of(features)));
    }

    /** Returns the syntax of a database by the name that its driver reports, whatever dialect is used on it. */
    public static SqlSyntax ofProduct(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "postgresql" -> POSTGRESQL;
            case "mysql", "mariadb" -> MYSQL;
            case "h2" -> H2;
            case "sqlite" -> SQLITE;
            default -> STANDARD;
        };
    }

    public boolean has(Feature feature) {
        return features.contains(feature);
    }
}
