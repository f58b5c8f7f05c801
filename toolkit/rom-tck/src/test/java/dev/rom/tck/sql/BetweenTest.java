package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.spi.Builtin;
import dev.rom.sql.Dialects;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.dialect.DerivedDialect;
import dev.rom.sql.dialect.Dialect;
import dev.rom.sql.dialect.Operators;
import dev.rom.tck.server.TestDatabase;
import dev.rom.tck.sql.Sandbox.Any;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BetweenTest {
    private final Sandbox box = new Sandbox(TestDatabase.POSTGRESQL);

    @AfterEach
    void close() {
        box.close();
    }

    @Test
    void aRangeIsWrittenAsBetweenUnlessTheDialectSpellsItsComparisons() {
        Any usual = box.create("n int");
        usual.insertAll(IntStream.range(0, 5).mapToObj(n -> row("n", n)));
        Dialect own = new DerivedDialect("own", Dialects.postgresql()) {
            @Override
            public Operators operators() {
                return call -> call.operator() == Builtin.LTE ? Operators.template("int8le({0}, {1})", call) : null;
            }
        };
        Any spelt = box.open(
                Any.class,
                SqlGateway.builder(box.database.dataSource()).dialect(own).build());

        assertThat(usual.where(usual.attr("n").between(1, 3)).count()).isEqualTo(3);
        assertThat(box.statements).last().asString().contains("BETWEEN");
        assertThat(spelt.where(spelt.attr("n").between(1, 3)).count()).isEqualTo(3);
        assertThat(box.statements).last().asString().contains("int8le");
    }
}
