package dev.rom.sql.internal.named;

import dev.rom.sql.internal.file.Effect;
import dev.rom.sql.internal.file.NamedQuery;
import dev.rom.sql.internal.file.SqlStatement;
import dev.rom.sql.internal.file.SqlSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A relation's query, parsed, with the results that are known for it so far. */
final class Definition {
    private static final int MOST_RESULTS = 256;
    private static final Pattern VERB = Pattern.compile("(?i)\\b(insert|update|delete)\\b");

    private final String name;
    private final SqlStatement statement;
    private final SqlSyntax syntax;
    private final Template template;
    private final Set<String> parameters;
    private final String description;
    private final String operation;
    private final Map<List<Class<?>>, Described> results = new ConcurrentHashMap<>();

    Definition(String relation, NamedQuery query, SqlSyntax syntax) {
        this.name = query.name();
        this.statement = query.statement();
        this.syntax = syntax;
        this.template = Template.of(statement);
        this.parameters = statement.parameterNames();
        this.description = "query '" + query.name() + "' of relation '" + relation + "' (" + statement.origin() + ")";
        Matcher verb = VERB.matcher(statement.sql());
        this.operation = !statement.effect().writes()
                ? "select"
                : verb.find() ? verb.group().toLowerCase(Locale.ROOT) : "update";
    }

    String name() {
        return name;
    }

    SqlStatement statement() {
        return statement;
    }

    SqlSyntax syntax() {
        return syntax;
    }

    Template template() {
        return template;
    }

    Effect effect() {
        return statement.effect();
    }

    String operation() {
        return operation;
    }

    Map<String, @Nullable Object> read(Object given) {
        return Parameters.read(given, parameters, description);
    }

    /** Returns the result for values of these classes: in {@code price * :factor} the value decides the column's type. */
    Described result(Map<String, @Nullable Object> values, Supplier<Described> describe) {
        List<Class<?>> classes = new ArrayList<>(parameters.size());
        for (String parameter : parameters) {
            Object value = values.get(parameter);
            Object sample = value instanceof List<?> list && !list.isEmpty() ? list.get(0) : value;
            classes.add(sample == null ? Void.class : sample.getClass());
        }
        Described known = results.get(classes);
        if (known == null) {
            known = describe.get();
            if (results.size() >= MOST_RESULTS) {
                results.clear();
            }
            results.put(classes, known);
        }
        return known;
    }

    @Override
    public String toString() {
        return description;
    }
}
