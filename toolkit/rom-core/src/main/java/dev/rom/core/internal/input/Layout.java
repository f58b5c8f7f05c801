package dev.rom.core.internal.input;

import dev.rom.core.error.InvalidInputException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import dev.rom.core.internal.query.Catalog;
import dev.rom.core.internal.query.Header;
import dev.rom.core.internal.query.Model;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where the values of one form of input go. Immutable. */
final class Layout {
    private final Catalog catalog;
    private final List<String> keys;
    private final boolean wholeRow;
    private final Form all;

    /** The position of a generated key that is left to the store when it is null or 0; otherwise -1. */
    private final int generated;

    private final Form withoutGenerated;

    /** It is {@code same} if the values are given just as the header wants them. */
    private record Form(Header header, int[] positions, boolean same) {}

    /** A whole row, unlike chosen keys, may carry what only the store writes. */
    Layout(Model model, List<String> keys, InputReader.Use use, boolean wholeRow, String subject) {
        this.catalog = model.catalog();
        this.keys = keys;
        this.wholeRow = wholeRow;
        Schema schema = model.schema();
        Map<String, Integer> positions = new HashMap<>();
        String generatedName = null;
        for (int i = 0; i < keys.size(); i++) {
            Field field = schema.find(keys.get(i)).orElse(null);
            if (field == null && use != InputReader.Use.HELD) {
                throw unknown(model, keys.get(i), subject);
            }
            String name = field == null ? keys.get(i) : field.name();
            if (field != null && wholeRow && use != InputReader.Use.HELD) {
                Column.Fill fill = field.column().fill();
                boolean generatedKey = fill == Column.Fill.GENERATED
                        || (fill == Column.Fill.DEFAULT && schema.primaryKey().equals(List.of(field)));
                if (fill == Column.Fill.COMPUTED || (generatedKey && use == InputReader.Use.UPDATE)) {
                    continue;
                }
                generatedName = generatedKey && generatedName == null ? name : generatedName;
            }
            if (positions.put(name, i) != null) {
                throw new InvalidInputException(
                        "The input for " + model.describe() + " gives attribute '" + name + "' twice.");
            }
        }
        this.all = form(schema, positions, use);
        this.generated = generatedName == null ? -1 : Objects.requireNonNull(positions.remove(generatedName));
        this.withoutGenerated = generated < 0 ? all : form(schema, positions, use);
    }

    boolean fits(List<String> otherKeys, boolean otherWholeRow) {
        return wholeRow == otherWholeRow && keys.equals(otherKeys);
    }

    Object struct(@Nullable Object[] given) {
        return struct(given, false);
    }

    /** An array that is {@code spare} is not used again by the caller, and may become the struct's. */
    Object struct(@Nullable Object[] given, boolean spare) {
        boolean unset = generated >= 0
                && (given[generated] == null || (given[generated] instanceof Number key && key.longValue() == 0));
        Form form = unset ? withoutGenerated : all;
        @Nullable Object[] values = spare && form.same ? given : new Object[form.positions.length];
        for (int i = 0; i < values.length; i++) {
            Object value = given[form.positions[i]];
            values[i] = value instanceof Optional<?> optional ? optional.orElse(null) : value;
        }
        return catalog.structs().apply(form.header, values);
    }

    /** Names go in the schema's order, so that the order of a map's keys makes no new statement. */
    private Form form(Schema schema, Map<String, Integer> positions, InputReader.Use use) {
        List<String> names = new ArrayList<>(positions.size());
        for (Field field : schema.fields()) {
            if (positions.containsKey(field.name())) {
                names.add(field.name());
            }
        }
        if (use == InputReader.Use.HELD) {
            positions.keySet().stream()
                    .filter(name -> schema.find(name).isEmpty())
                    .sorted()
                    .forEach(names::add);
        }
        int[] order = new int[names.size()];
        Arrays.setAll(order, i -> Objects.requireNonNull(positions.get(names.get(i))));
        return new Form(
                new Header(schema.relation(), names, List.of()),
                order,
                Arrays.equals(order, IntStream.range(0, keys.size()).toArray()));
    }

    private static InvalidInputException unknown(Model model, String key, String subject) {
        boolean association =
                Names.find(model.links().keySet(), Function.identity(), key).isPresent();
        // A record under an association's name was taken for an embedded one, since the foreign key begins so too.
        String parent = model.links().keySet().stream()
                .filter(link -> key.startsWith(Names.snakeCase(link) + "_"))
                .findFirst()
                .map(link -> " If it comes from a row under '" + link + "', give the foreign key or write a graph.")
                .orElse("");
        return new InvalidInputException(subject + " " + Suggestions.quote(key)
                + (association
                        ? ", which is an association of " + model.describe()
                                + ". Write nested rows as a graph, or give the foreign key."
                        : ", but " + model.describe() + " has no such attribute." + parent
                                + Suggestions.among(
                                        key,
                                        "Attributes",
                                        model.schema().fields().stream()
                                                .map(Field::name)
                                                .toList())));
    }
}
