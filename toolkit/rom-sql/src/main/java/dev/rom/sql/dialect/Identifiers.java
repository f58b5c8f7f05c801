package dev.rom.sql.dialect;

import java.util.Locale;

/**
 * How a database spells names.
 *
 * @param quote the character around a quoted name
 * @param upperCase whether it stores an unquoted name in upper case
 */
public record Identifiers(char quote, boolean upperCase) {
    /** Quotes a name whose stored spelling is known. */
    public String stored(String name) {
        String mark = String.valueOf(quote);
        return mark + name.replace(mark, mark + mark) + mark;
    }

    /** Quotes a declared name. One in lower case means what it would mean unquoted; any other is taken as it is. */
    public String declared(String name) {
        return stored(upperCase && name.matches("[a-z_][a-z0-9_]*") ? name.toUpperCase(Locale.ROOT) : name);
    }
}
