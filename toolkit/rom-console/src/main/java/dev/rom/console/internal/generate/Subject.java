package dev.rom.console.internal.generate;

import dev.rom.console.internal.spelling.Spelling;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.schema.Table;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A table, with the names that its classes and their members get. */
final class Subject {
    /** The classes that generated code names, which one of its own must not hide. */
    private static final Set<String> RESERVED = Set.of(
            "Association",
            "Attribute",
            "BigDecimal",
            "Boolean",
            "Class",
            "Dataset",
            "Double",
            "Float",
            "Instant",
            "Integer",
            "JsonNode",
            "List",
            "LocalDate",
            "LocalDateTime",
            "LocalTime",
            "Long",
            "Object",
            "OffsetTime",
            "Override",
            "Range",
            "Record",
            "SqlRelation",
            "String",
            "System");

    private final Table table;
    private final String relation;
    private final String record;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final Set<String> members = new HashSet<>();

    /** Takes the names of the classes so far, in lower case since file systems may ignore it, and adds its own. */
    Subject(Table table, Set<String> classes) {
        this.table = table;
        this.relation = unusedClass(Spelling.type(many()), "Relation", classes);
        this.record = unusedClass(Spelling.type(one()), "Row", classes);
        table.columns().forEach(column -> attributes.put(column.name(), claim(Spelling.plain(column.name()))));
    }

    Table table() {
        return table;
    }

    String relation() {
        return relation;
    }

    String record() {
        return record;
    }

    String one() {
        return Spelling.singular(Spelling.plain(table.name().name()));
    }

    String many() {
        return Spelling.plural(Spelling.plain(table.name().name()));
    }

    String attribute(String column) {
        return Names.find(attributes.keySet(), name -> name, column)
                .map(attributes::get)
                .orElse(column);
    }

    /** Returns the first of these names that no attribute or association has yet, or else the last with a number. */
    String claim(String... wishes) {
        for (String wish : wishes) {
            if (members.add(Names.squash(wish))) {
                return wish;
            }
        }
        int number = 2;
        while (!members.add(Names.squash(wishes[wishes.length - 1]) + number)) {
            number++;
        }
        return wishes[wishes.length - 1] + "_" + number;
    }

    private static String unusedClass(String wish, String suffix, Set<String> classes) {
        String name = wish;
        for (int attempt = 1; RESERVED.contains(name) || !classes.add(name.toLowerCase(Locale.ROOT)); attempt++) {
            name = wish + suffix + (attempt > 1 ? attempt : "");
        }
        return name;
    }
}
