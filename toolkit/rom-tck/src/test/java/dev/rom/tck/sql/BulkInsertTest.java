package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rom.core.Struct;
import dev.rom.tck.server.TestDatabase;
import dev.rom.tck.sql.Sandbox.Any;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.DataIntegrityViolationException;

/** Inserts that are long enough for each database's fastest way, against short ones. */
class BulkInsertTest {
    private static final int ROWS = 1_101;
    private static final String COLUMNS =
            "id $id, code varchar(9) unique, n int not null check (n >= 0), price decimal(8, 2), made $datetime, live boolean";

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void manyRowsAreStoredAsFewAre(TestDatabase kind) {
        try (Sandbox many = new Sandbox(kind);
                Sandbox few = new Sandbox(kind)) {
            Any atOnce = many.create(COLUMNS);
            Any piecemeal = few.create(COLUMNS);
            List<Map<String, Object>> rows = rows();

            assertThat(atOnce.insertAll(rows)).isEqualTo(ROWS);
            piecemeal.gateway().transaction(() -> {
                for (int from = 0; from < ROWS; from += 7) {
                    piecemeal.insertAll(rows.subList(from, Math.min(ROWS, from + 7)));
                }
            });

            assertThat(stored(atOnce)).hasSize(ROWS).isEqualTo(stored(piecemeal));
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aBadRowAmongManyRaisesWhatItRaisesAmongFew(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            Any table = box.create(COLUMNS);
            for (Map<String, Object> fault : List.of(row("code", "c899"), row("n", null), row("n", -1))) {
                List<Map<String, Object>> rows = rows();
                rows.get(900).putAll(fault);

                Throwable few = catchThrowable(() -> table.insertAll(rows.subList(899, 901)));
                Throwable many = catchThrowable(() -> table.insertAll(rows));

                assertThat(many)
                        .isInstanceOf(DataIntegrityViolationException.class)
                        .hasSameClassAs(few)
                        .hasMessage(few.getMessage());
                assertThat(table.count()).isZero();
            }
        }
    }

    @Test
    void mariaDbTakesABatchThatIsLargerThanAPacket() {
        try (Sandbox box = new Sandbox(TestDatabase.MARIADB)) {
            Any table = box.create("id $id, body text");

            assertThat(table.insertAll(Collections.nCopies(1000, row("body", "x".repeat(20_000)))))
                    .isEqualTo(1000);
            assertThat(box.statements).singleElement().asString().endsWith("VALUES (?)");
            assertThat(table.count()).isEqualTo(1000);
        }
    }

    private static List<Struct> stored(Any table) {
        return table.order(table.attr("id")).omit(table.attr("id")).toList();
    }

    private static List<Map<String, Object>> rows() {
        return IntStream.range(0, ROWS)
                .mapToObj(n -> row(
                        "code", n % 5 == 0 ? null : "c" + n,
                        "n", n,
                        "price", n % 3 == 0 ? null : BigDecimal.valueOf(n, n % 4),
                        "made",
                                n % 7 == 0
                                        ? null
                                        : LocalDateTime.of(2023, 3, 12, 2, 30).plusNanos(n * 500_000L),
                        "live", n % 11 == 0 ? null : n % 2 == 0))
                .toList();
    }
}
