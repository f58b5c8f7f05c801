package dev.rom.sql.internal.sqlite;

import dev.rom.core.schema.Constraint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What only the text of a {@code CREATE TABLE} tells: checks, collations, and the names of constraints. */
final class Definition {
    private static final Pattern TOKEN = Pattern.compile(
            "--[^\\n]*+|/\\*.*?\\*/|'[^']*+'|(?:\"[^\"]*+\")++|`[^`]*+`|\\[[^]]*+]|[\\w$\\P{ASCII}]++|\\S",
            Pattern.DOTALL);
    private static final Set<String> CONSTRAINTS = Set.of("CONSTRAINT", "PRIMARY", "UNIQUE", "CHECK", "FOREIGN");

    private final List<Constraint> checks = new ArrayList<>();
    private final Map<List<String>, String> names = new HashMap<>();
    private final Set<String> collated = new HashSet<>();

    Definition(String sql) {
        List<String> tokens = tokens(sql);
        int start = tokens.indexOf("(") + 1;
        for (int i = start; start > 0 && i < tokens.size(); i++) {
            String token = tokens.get(i);
            if (token.equals("(")) {
                i = closing(tokens, i);
            } else if (token.equals(",") || token.equals(")")) {
                item(tokens.subList(start, i));
                start = token.equals(",") ? i + 1 : 0;
            }
        }
    }

    /** Returns the words and quoted names of an expression. */
    static List<String> names(String expression) {
        return names(tokens(expression));
    }

    List<Constraint> checks() {
        return checks;
    }

    /** Returns the name of the {@code PRIMARY}, {@code UNIQUE} or {@code FOREIGN} constraint on some columns. */
    String name(String kind, List<String> columns, String otherwise) {
        return names.getOrDefault(key(kind, columns), otherwise);
    }

    boolean isCollated(String column) {
        return collated.contains(column);
    }

    private void item(List<String> tokens) {
        if (tokens.isEmpty()) {
            return;
        }
        boolean column = !CONSTRAINTS.contains(tokens.get(0).toUpperCase(Locale.ROOT));
        String name = "";
        for (int i = column ? 1 : 0; i < tokens.size(); i++) {
            String word = tokens.get(i).toUpperCase(Locale.ROOT);
            int open = i + tokens.subList(i, tokens.size()).indexOf("(");
            List<String> listed = open < i ? List.of() : names(tokens.subList(open, closing(tokens, open)));
            switch (word) {
                case "(" -> i = closing(tokens, i);
                case "CONSTRAINT" -> name = unquote(tokens.get(++i));
                case "COLLATE" -> collated.add(unquote(tokens.get(0)));
                case "CHECK" -> checks.add(new Constraint(name, listed));
                case "PRIMARY", "UNIQUE", "FOREIGN", "REFERENCES" -> {
                    if (!name.isEmpty() && (column || !word.equals("REFERENCES"))) {
                        names.put(
                                key(
                                        word.equals("REFERENCES") ? "FOREIGN" : word,
                                        column ? List.of(unquote(tokens.get(0))) : listed),
                                name);
                    }
                }
                default -> {}
            }
            name = word.equals("CONSTRAINT") ? name : "";
        }
    }

    private static List<String> key(String kind, List<String> columns) {
        return Stream.concat(Stream.of(kind), columns.stream().map(column -> column.toLowerCase(Locale.ROOT)))
                .toList();
    }

    private static List<String> tokens(String sql) {
        return TOKEN.matcher(sql)
                .results()
                .map(match -> match.group())
                .filter(token -> !token.startsWith("--") && !token.startsWith("/*"))
                .toList();
    }

    private static List<String> names(List<String> tokens) {
        return tokens.stream()
                .filter(token -> Character.isLetter(token.charAt(0)) || "_\"`[".indexOf(token.charAt(0)) >= 0)
                .map(Definition::unquote)
                .toList();
    }

    private static int closing(List<String> tokens, int open) {
        int depth = 0;
        for (int i = open; i < tokens.size(); i++) {
            depth += tokens.get(i).equals("(") ? 1 : tokens.get(i).equals(")") ? -1 : 0;
            if (depth == 0) {
                return i;
            }
        }
        return tokens.size();
    }

    private static String unquote(String token) {
        return token.length() > 1 && "\"`['".indexOf(token.charAt(0)) >= 0
                ? token.substring(1, token.length() - 1).replace("\"\"", "\"")
                : token;
    }
}
