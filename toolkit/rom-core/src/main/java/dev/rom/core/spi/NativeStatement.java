package dev.rom.core.spi;

import org.jspecify.annotations.Nullable;

/** Text in a store's own language, with its values typed and converted as those of any statement are. */
public final class NativeStatement {
    private final Term.Fragment text;
    private final @Nullable Object[] arguments;

    /** Takes the text, and the stored values that its parameters refer to. */
    public NativeStatement(Term.Fragment text, @Nullable Object[] arguments) {
        this.text = text;
        this.arguments = arguments.clone();
    }

    /** Returns the text and its parameters. */
    public Term.Fragment text() {
        return text;
    }

    /** Returns the stored values, by the index of their parameter. */
    public @Nullable Object[] arguments() {
        return arguments.clone();
    }
}
