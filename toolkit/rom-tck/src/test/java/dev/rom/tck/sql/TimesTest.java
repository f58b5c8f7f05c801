package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Attribute;
import dev.rom.core.error.ConversionException;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.server.TestDatabase;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class TimesTest {
    static final class Events extends SqlRelation<Events> {
        final Attribute<Instant> seen = attribute("seen", Instant.class);
        final Attribute<LocalDate> due = attribute("due", LocalDate.class);
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void anInstantIsCastToItsDateInUtc(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            Events events = open(box);
            events.insertAll(List.of(
                    row("seen", Instant.parse("2026-03-29T00:00:00.123456Z")),
                    row("seen", Instant.parse("2026-03-29T23:59:59Z"))));

            assertThat(events.pluck(events.seen.cast(LocalDate.class)))
                    .containsExactly(LocalDate.of(2026, 3, 29), LocalDate.of(2026, 3, 29));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MARIADB", "MYSQL"})
    void aYearThatMySqlWouldTakeForNoDateIsRefused(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            Events events = open(box);

            for (Events view : List.of(
                    events.where(events.due.lt(LocalDate.MAX)),
                    events.where(events.seen.lt(Instant.MAX)),
                    events.where(events.attr("seen").gt(LocalDateTime.MIN)))) {
                assertThatThrownBy(view::count)
                        .isInstanceOf(ConversionException.class)
                        .hasMessageContainingAll("'events'", "beyond the times");
            }
        }
    }

    private static Events open(Sandbox box) {
        return box.run(SqlBackend.translate(box.kind, "create table $t (id {id}, seen {instant}, due date)"))
                .open(Events.class);
    }
}
