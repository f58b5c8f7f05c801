package dev.rom.sql.dialect;

import dev.rom.core.spi.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Spells the operators that a database does not spell as standard SQL does. */
@FunctionalInterface
public interface Operators {
    /** Returns SQL for a call, in parentheses if it needs them, or null to leave it to the standard spelling. */
    Term.@Nullable Fragment spell(Term.Call call);

    /** Returns operators that ask these first, and then the others. */
    default Operators orElse(Operators others) {
        return call -> {
            Term.Fragment own = spell(call);
            return own != null ? own : others.spell(call);
        };
    }

    /** Fills a template such as {@code "MOD({0}, {1})"} with the call's arguments, each any number of times. */
    static Term.Fragment template(String template, Term.Call call) {
        List<String> text = new ArrayList<>();
        List<Term> arguments = new ArrayList<>();
        Matcher hole = Pattern.compile("\\{(\\d+)}").matcher(template);
        int end = 0;
        while (hole.find()) {
            text.add(template.substring(end, hole.start()));
            arguments.add(call.arguments().get(Integer.parseInt(hole.group(1))));
            end = hole.end();
        }
        text.add(template.substring(end));
        return new Term.Fragment(text, arguments, call.type());
    }
}
