package dev.rom.sql.internal.file;

import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * Where SQL was written.
 *
 * @param source a file, or a description such as a property's name
 * @param line counted from 1
 */
public record Origin(String source, int line) {

    /** The origin of the character at {@code offset} in a text that starts here. */
    Origin advance(CharSequence text, int offset) {
        int lines = 0;
        for (int i = 0; i < offset; i++) {
            if (text.charAt(i) == '\n') {
                lines++;
            }
        }
        return new Origin(source, line + lines);
    }

    InvalidDataAccessApiUsageException refuse(String problem) {
        return new InvalidDataAccessApiUsageException("SQL in " + this + ": " + problem);
    }

    @Override
    public String toString() {
        return source + ", line " + line;
    }
}
