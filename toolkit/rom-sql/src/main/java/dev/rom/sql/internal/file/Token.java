package dev.rom.sql.internal.file;

/** A stretch of SQL text, from {@code start} up to but not including {@code end}. */
record Token(Kind kind, int start, int end) {

    enum Kind {
        SPACE,
        COMMENT,
        /** A comment that the database reads: an optimiser hint, or MySQL's versioned code. */
        HINT,
        /** A literal or a quoted name. */
        QUOTED,
        WORD,
        PARAMETER,
        QUESTION_MARK,
        SYMBOL
    }

    boolean isBlank() {
        return kind == Kind.SPACE || kind == Kind.COMMENT;
    }

    boolean is(char symbol, String sql) {
        return kind == Kind.SYMBOL && sql.charAt(start) == symbol;
    }
}
