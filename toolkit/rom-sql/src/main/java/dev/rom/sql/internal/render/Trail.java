package dev.rom.sql.internal.render;

import dev.rom.core.schema.StoredType;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Join;
import dev.rom.core.spi.Operator;
import dev.rom.core.spi.Output;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import dev.rom.sql.dialect.Identifiers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Ends a recursion over cyclic data on a database that does not drop repeated rows. Each row carries, as text, the
 * rows that led to it, and the step stops at one that is among them.
 */
final class Trail {
    private static final String COLUMN = "rom_trail";
    private static final StoredType TEXT = StoredType.of(String.class);

    private Trail() {}

    /** Returns the recursion with the trail as its last output; unchanged if only a subquery of the step reads it. */
    static Source.Common add(Source.Common common, Scope scope, Identifiers identifiers) {
        Select step = Objects.requireNonNull(common.step());
        From before = Stream.concat(
                        Stream.of(step.from()), step.joins().stream().map(Join::from))
                .filter(from -> from.source().equals(new Source.Recursion(common.name())))
                .findFirst()
                .orElse(null);
        if (before == null) {
            return common;
        }
        scope.declare(before);
        String trail = scope.qualifier(before.id()) + "." + identifiers.declared(COLUMN);
        Term mark = mark(step);
        Term unseen = new Term.Fragment(List.of("POSITION(", " IN " + trail + ") = 0"), List.of(mark), Terms.BOOLEAN);
        return new Source.Common(
                common.name(),
                with(common.select(), mark(common.select()), common.select().where()),
                with(
                        step,
                        new Term.Fragment(List.of(trail + " || ", ""), List.of(mark), TEXT),
                        step.where() == null ? unseen : Terms.all(List.of(step.where(), unseen))),
                true);
    }

    /** Returns a text that only equal rows share, between brackets that occur nowhere inside it. */
    private static Term mark(Select select) {
        List<String> text = new ArrayList<>();
        List<Term> values = new ArrayList<>();
        String escaped = ", '~', '~~'), ',', '~c'), '<', '~l'), '>', '~g'), '~n')";
        for (Output output : select.outputs()) {
            text.add((text.isEmpty() ? "'<'" : escaped + " || ','") + " || COALESCE(REPLACE(REPLACE(REPLACE(REPLACE(");
            boolean binary = output.type().javaType() == byte[].class;
            values.add(new Term.Call(
                    binary ? new Operator.Named("RAWTOHEX", false) : Builtin.CAST, List.of(output.term()), TEXT));
        }
        text.add(escaped + " || '>'");
        return new Term.Fragment(text, values, TEXT);
    }

    private static Select with(Select select, Term trail, @Nullable Term where) {
        List<Output> outputs = new ArrayList<>(select.outputs());
        outputs.add(new Output(COLUMN, trail, TEXT));
        return new Select(
                select.schema(),
                outputs,
                select.distinct(),
                select.from(),
                select.joins(),
                where,
                select.groupBy(),
                select.having(),
                select.order(),
                select.limit(),
                select.offset(),
                select.limitPer(),
                select.lock(),
                select.hints());
    }
}
