package dev.rom.core.memory;

import dev.rom.core.schema.Field;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.From;
import dev.rom.core.spi.Join;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Sort;
import dev.rom.core.spi.Source;
import dev.rom.core.spi.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a statement out for listeners, logs and failed assertions. It reads like SQL, but nothing parses it. */
final class Wording {
    private final Map<Integer, String> aliases = new HashMap<>();

    private Wording() {}

    static String of(Select select) {
        return new Wording().select(select);
    }

    static String of(Change change) {
        return new Wording().change(change);
    }

    static String operation(Change change) {
        if (change instanceof Change.Insert insert && insert.conflict() != null) {
            return "upsert";
        }
        return change instanceof Change.Update ? "update" : change instanceof Change.Delete ? "delete" : "insert";
    }

    private String change(Change change) {
        String target = from(change.target());
        if (change instanceof Change.Update update) {
            return "update " + target + " set " + puts(update.values()) + clause(" where ", update.where());
        } else if (change instanceof Change.Delete delete) {
            return "delete from " + target + clause(" where ", delete.where());
        } else if (change instanceof Change.Copy copy) {
            return "insert into " + target + " (" + list(copy.fields(), Field::name) + ") " + select(copy.select());
        }
        Change.Insert insert = (Change.Insert) change;
        Change.Conflict conflict = insert.conflict();
        String text = "insert into " + target + " (" + list(insert.fields(), Field::name) + ")";
        if (conflict == null) {
            return text;
        }
        return text + " on conflict (" + list(conflict.key(), Field::name) + ") do "
                + (conflict.updates().isEmpty() ? "nothing" : "update set " + puts(conflict.updates()))
                + clause(" where ", conflict.condition());
    }

    private String select(Select select) {
        StringBuilder sources = new StringBuilder(from(select.from()));
        for (Join join : select.joins()) {
            sources.append(' ')
                    .append(lower(join.kind().name()))
                    .append(" join ")
                    .append(from(join.from()));
            sources.append(clause(" on ", join.on()));
        }
        return (select.distinct() ? "select distinct " : "select ")
                + list(select.outputs(), output -> term(output.term()))
                + " from " + sources
                + clause(" where ", select.where())
                + clause(" group by ", select.groupBy(), this::term)
                + clause(" having ", select.having())
                + clause(" order by ", select.order(), this::sort)
                + clause(" limit ", select.limit())
                + clause(" offset ", select.offset())
                + clause(" per ", select.limitPer(), this::term)
                + (select.lock() == null ? "" : select.lock().shared() ? " for share" : " for update");
    }

    private String from(From from) {
        aliases.put(from.id(), from.alias());
        String source = source(from.source());
        return source.equals(from.alias()) ? source : source + " " + from.alias();
    }

    private String source(Source source) {
        if (source instanceof Source.Derived derived) {
            return "(" + select(derived.select()) + ")";
        } else if (source instanceof Source.Union union) {
            return union(union.left(), union.right(), union.all());
        } else if (source instanceof Source.Common common) {
            return common.step() == null
                    ? "(" + select(common.select()) + ")"
                    : union(common.select(), common.step(), common.all());
        }
        return source instanceof Source.Recursion recursion
                ? recursion.name()
                : ((Source.Stored) source).schema().dataset().toString();
    }

    private String union(Select left, Select right, boolean all) {
        return "(" + select(left) + (all ? " union all " : " union ") + select(right) + ")";
    }

    private String term(Term term) {
        if (term instanceof Term.Read read) {
            return aliases.get(read.from()) + "." + read.field().name();
        } else if (term instanceof Term.Incoming incoming) {
            return "incoming." + incoming.field().name();
        } else if (term instanceof Term.Selected selected) {
            return term(selected.term());
        } else if (term instanceof Term.Subquery subquery) {
            return "(" + select(subquery.select()) + ")";
        } else if (term instanceof Term.Over over) {
            String window = clause("partition by ", over.partition(), this::term)
                    + clause(" order by ", over.order(), this::sort);
            return term(over.function()) + " over (" + window.strip() + ")";
        }
        return term instanceof Term.Call call ? call(call) : "?";
    }

    private String call(Term.Call call) {
        String name = lower(call.operator().name());
        String infix =
                switch (name) {
                    case "eq" -> "=";
                    case "ne" -> "<>";
                    case "lt" -> "<";
                    case "lte" -> "<=";
                    case "gt" -> ">";
                    case "gte" -> ">=";
                    case "plus" -> "+";
                    case "minus" -> "-";
                    case "times" -> "*";
                    case "divide" -> "/";
                    case "and", "or", "like", "ilike" -> name;
                    default -> name.equals("in") && call.arguments().size() == 2 ? name : "";
                };
        List<String> arguments = call.arguments().stream().map(this::term).toList();
        return infix.isEmpty()
                ? name + "(" + String.join(", ", arguments) + ")"
                : "(" + String.join(" " + infix + " ", arguments) + ")";
    }

    private String sort(Sort sort) {
        return term(sort.term()) + (sort.descending() ? " desc" : "");
    }

    private String puts(List<Change.Put> puts) {
        return list(puts, put -> put.field().name() + " = " + term(put.value()));
    }

    private String clause(String keyword, @Nullable Term term) {
        return term == null ? "" : keyword + term(term);
    }

    private static <T> String clause(String keyword, List<T> items, Function<T, String> text) {
        return items.isEmpty() ? "" : keyword + list(items, text);
    }

    private static <T> String list(List<T> items, Function<T, String> text) {
        return items.stream().map(text).collect(Collectors.joining(", "));
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
