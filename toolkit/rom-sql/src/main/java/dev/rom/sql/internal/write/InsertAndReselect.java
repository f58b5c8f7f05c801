package dev.rom.sql.internal.write;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.Field;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Change;
import dev.rom.core.spi.RowMapping;
import dev.rom.core.spi.Select;
import dev.rom.core.spi.Term;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.dialect.SqlType;
import dev.rom.sql.internal.render.Rendered;
import dev.rom.sql.internal.render.Renderer;
import dev.rom.sql.internal.render.Terms;
import dev.rom.sql.internal.run.RowReader;
import dev.rom.sql.internal.run.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Inserts rows and reads them back by a unique key: one that they all give, or else the generated one. That is taken
 * row by row, since the keys of a statement's rows need not be consecutive.
 */
final class InsertAndReselect<T> implements Write<T> {
    private final Dialect dialect;
    private final Change.Insert insert;
    private final RowMapping<T> mapping;
    private final Insertion<T> counting;
    private final InsertStatements statements;
    private final List<List<Field>> candidates;
    private final Map<List<Field>, Reselect<T>> reselects = new ConcurrentHashMap<>();

    InsertAndReselect(Renderer renderer, Change.Insert insert, RowMapping<T> mapping) {
        Change.Insert plain = new Change.Insert(insert.schema(), insert.target(), insert.fields(), null, List.of());
        this.dialect = renderer.dialect();
        this.insert = insert;
        this.mapping = mapping;
        this.counting = new Insertion<>(renderer, plain, mapping);
        this.statements = new InsertStatements(renderer, plain);
        this.candidates = Keys.of(insert.schema());
    }

    @Override
    public boolean isOneStatement(int rows) {
        return false;
    }

    @Override
    public long run(Session session, @Nullable Object[] arguments, List<@Nullable Object[]> rows, List<T> results) {
        for (List<Field> key : candidates) {
            int[] positions = positions(key);
            if (rows.stream().allMatch(row -> gives(row, key, positions))) {
                counting.run(session, arguments, rows, results);
                reselect(key)
                        .read(
                                session,
                                rows.stream()
                                        .map(row -> Keys.pick(row, positions))
                                        .toList(),
                                results);
                return rows.size();
            }
        }
        Optional<Field> generated = candidates.stream()
                .flatMap(List::stream)
                .filter(this::isGenerated)
                .findFirst();
        if (generated.isPresent()) {
            withGeneratedKeys(session, generated.get(), rows, results);
        } else {
            withoutKey(session, arguments, rows, results);
        }
        return rows.size();
    }

    private void withGeneratedKeys(Session session, Field field, List<@Nullable Object[]> rows, List<T> results) {
        SqlType type = new Renderer(dialect).type(field.type().stored());
        List<Field> key = List.of(field);
        int[] position = positions(key);
        List<Object> keys = new ArrayList<>(rows.size());
        for (@Nullable Object[] row : rows) {
            Rendered sql = statements.values(InsertStatements.given(row), 1, true, false);
            if (gives(row, key, position)) {
                session.update(sql, row);
                keys.add(Objects.requireNonNull(row[position[0]]));
            } else {
                session.insert(sql, row, field.column().name(), type, keys);
            }
        }
        if (keys.size() != rows.size()) {
            throw cannotFind();
        }
        reselect(key)
                .read(
                        session,
                        keys.stream()
                                .<@Nullable Object[]>map(value -> new Object[] {value})
                                .toList(),
                        results);
    }

    /** Finds each row by all its values. If the rest can only be null, any row that matches is the same. */
    private void withoutKey(
            Session session, @Nullable Object[] arguments, List<@Nullable Object[]> rows, List<T> results) {
        Renderer renderer = new Renderer(dialect);
        RowReader<T> reader = new RowReader<>(renderer, insert.schema(), insert.returning(), mapping);
        List<Rendered> selects =
                rows.stream().map(row -> renderer.select(matching(row))).toList();
        counting.run(session, arguments, rows, results);
        for (int i = 0; i < rows.size(); i++) {
            List<T> found = new ArrayList<>();
            if (session.query(selects.get(i), rows.get(i), reader, found) == 0) {
                throw cannotFind();
            }
            results.add(found.get(0));
        }
    }

    private Select matching(@Nullable Object[] row) {
        List<Term> conditions = new ArrayList<>();
        for (Field field : insert.schema().fields()) {
            int position = InsertStatements.position(insert, field);
            Object value = position < 0 ? Change.Absent.VALUE : row[position];
            Term column = new Term.Read(insert.target().id(), field);
            if (value == null || (value == Change.Absent.VALUE && field.column().fill() == Column.Fill.NONE)) {
                conditions.add(new Term.Call(Builtin.IS_NULL, List.of(column), Terms.BOOLEAN));
            } else if (value != Change.Absent.VALUE) {
                conditions.add(new Term.Call(
                        Builtin.EQ, List.of(column, new Term.Parameter(position, column.type())), Terms.BOOLEAN));
            } else if (field.column().fill() != Column.Fill.COMPUTED) {
                throw cannotFind();
            }
        }
        return Keys.select(insert.schema(), insert.target(), insert.returning(), Terms.all(conditions), null);
    }

    private UnsupportedCapabilityException cannotFind() {
        return new Renderer(dialect)
                .unsupported(
                        insert.schema(),
                        "the stored form of rows that have neither a given unique key nor an auto-increment one",
                        "Give the key, or use a write that returns only a count.");
    }

    private boolean isGenerated(Field field) {
        return insert.schema().inferred()
                ? field.column().fill() == Column.Fill.GENERATED
                : insert.schema().primaryKey().equals(List.of(field));
    }

    private int[] positions(List<Field> key) {
        return key.stream()
                .mapToInt(field -> InsertStatements.position(insert, field))
                .toArray();
    }

    /** MySQL generates a key for a zero as it does for a null. */
    private boolean gives(@Nullable Object[] row, List<Field> key, int[] positions) {
        for (int i = 0; i < positions.length; i++) {
            Object value = positions[i] < 0 ? null : row[positions[i]];
            if (value == null
                    || value == Change.Absent.VALUE
                    || (key.get(i).column().fill() == Column.Fill.GENERATED
                            && value instanceof Number n
                            && n.doubleValue() == 0)) {
                return false;
            }
        }
        return true;
    }

    private Reselect<T> reselect(List<Field> key) {
        return reselects.computeIfAbsent(
                key,
                fields -> new Reselect<>(
                        new Renderer(dialect),
                        insert.schema(),
                        insert.target(),
                        new Keys(insert.target(), fields),
                        insert.returning(),
                        mapping,
                        false));
    }
}
