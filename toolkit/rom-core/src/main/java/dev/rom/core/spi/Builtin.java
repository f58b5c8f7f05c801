package dev.rom.core.spi;

/** The operators that ROM itself produces. Null follows SQL's three-valued logic in every adapter. */
public enum Builtin implements Operator {
    /** No arguments; always true. */
    TRUE,
    /** No arguments; always false. */
    FALSE,
    /** Two or more conditions, possibly thousands. */
    AND,
    /** Two or more conditions, possibly thousands. */
    OR,
    /** One condition. */
    NOT,
    /** Equal. */
    EQ,
    /** Not equal. */
    NE,
    /** Less than. */
    LT,
    /** Less than or equal. */
    LTE,
    /** Greater than. */
    GT,
    /** Greater than or equal. */
    GTE,
    /** Is null. There is no negated form: ROM wraps it in {@link #NOT}. */
    IS_NULL,
    /** One or more terms, then a {@link Term.Parameters} or a {@link Term.Subquery} of the same width. */
    IN,
    /** One {@link Term.Subquery}. */
    EXISTS,
    /** Text and a pattern, in which {@code %} and {@code _} are wildcards and a backslash escapes the next character. */
    LIKE,
    /** As {@link #LIKE}, ignoring case. */
    ILIKE,
    /** Addition. */
    PLUS,
    /** Subtraction. */
    MINUS,
    /** Multiplication. */
    TIMES,
    /** Division. It truncates toward zero if the call's type is {@code Integer} or {@code Long}, and only then. */
    DIVIDE,
    /** The remainder, with the sign of the dividend. */
    MODULO,
    /** The absolute value. */
    ABS,
    /** One or more values of any type, joined as text; null if any is null. */
    CONCAT,
    /** Text in lower case. */
    LOWER,
    /** Text in upper case. */
    UPPER,
    /** The number of characters of a text. */
    LENGTH,
    /** The first argument that is not null. */
    COALESCE,
    /** Pairs of a condition and a result, then the result for all other rows. */
    CASE,
    /** One argument, converted to the call's type. */
    CAST,
    /** Counts rows if it has no argument, otherwise the values that are not null. */
    COUNT,
    /** Counts the distinct values that are not null. */
    COUNT_DISTINCT,
    /** The sum, as {@code BigDecimal}; null over no rows. */
    SUM,
    /** The mean, as {@code Double}; null over no rows. */
    AVG,
    /** The least value. */
    MIN,
    /** The greatest value. */
    MAX,
    /** In a window: the row's number, from 1. */
    ROW_NUMBER,
    /** In a window: the rank, with gaps. */
    RANK,
    /** In a window: the rank, without gaps. */
    DENSE_RANK,
    /** In a window: the one argument's value in the row before. */
    LAG,
    /** In a window: the one argument's value in the row after. */
    LEAD;

    @Override
    public boolean aggregates() {
        return switch (this) {
            case COUNT, COUNT_DISTINCT, SUM, AVG, MIN, MAX -> true;
            default -> false;
        };
    }
}
