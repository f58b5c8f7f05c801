package dev.rom.tck.internal.differential;

import dev.rom.core.Struct;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A generated table, and the rows that it should hold. */
final class Model {
    final String name;
    final List<Col> key;
    final List<Col> others;
    final List<Col> all;
    final List<Struct> rows = new ArrayList<>();

    Model(String name, List<Col> key, List<Col> given, Dice dice) {
        this.name = name;
        this.key = key;
        this.others = new ArrayList<>(given);
        others.add(new Col("amount", Kind.INT, dice.oneIn(2)));
        for (int i = 2 + dice.below(3); i > 0; i--) {
            others.add(new Col("c" + i, dice.of(Kind.ALL), !dice.oneIn(3)));
        }
        this.all = Stream.concat(key.stream(), others.stream()).toList();
    }

    String ddl() {
        return "create table " + name + " ("
                + all.stream()
                        .map(col -> col.name() + " " + col.kind().sql() + (col.nullable() ? "" : " not null") + ", ")
                        .collect(Collectors.joining())
                + "primary key (" + String.join(", ", names(key)) + "))";
    }

    List<Col> ordered() {
        return all.stream().filter(col -> col.kind().ordered()).toList();
    }

    /** Returns input for a row, in which a column that may be null is sometimes absent. */
    Map<String, @Nullable Object> input(Dice dice) {
        Map<String, @Nullable Object> input = new LinkedHashMap<>();
        all.stream()
                .filter(col -> !col.nullable() || !dice.oneIn(6))
                .forEach(col -> input.put(col.name(), col.valueOrNull(dice)));
        return input;
    }

    /** Returns the row that creating an input gives. */
    Struct stored(Map<String, @Nullable Object> input) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        all.forEach(col -> row.put(col.name(), input.get(col.name())));
        return Struct.of(row);
    }

    int indexOf(Struct row) {
        return rows.stream().map(known -> values(known, key)).toList().indexOf(values(row, key));
    }

    static List<@Nullable Object> values(Struct row, List<Col> cols) {
        return cols.stream().<@Nullable Object>map(col -> row.get(col.name())).toList();
    }

    static Struct project(Struct row, List<Col> cols) {
        Map<String, @Nullable Object> projected = new LinkedHashMap<>();
        cols.forEach(col -> projected.put(col.name(), row.get(col.name())));
        return Struct.of(projected);
    }

    static String[] names(List<Col> cols) {
        return cols.stream().map(Col::name).toArray(String[]::new);
    }
}
