package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.zaxxer.hikari.HikariDataSource;
import dev.rom.core.Attribute;
import dev.rom.core.error.ConversionException;
import dev.rom.core.schema.Converter;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.server.TestDatabase;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;

@ParameterizedClass
@MethodSource(Sandbox.ALL)
class TypesTest {
    private final Sandbox box;

    static final class Events extends SqlRelation<Events> {
        final Attribute<Instant> at = attribute("at", Instant.class);
    }

    static final class Levels extends SqlRelation<Levels> {
        final Attribute<Integer> level = attribute("level", Integer.class);
    }

    // example: sql-declared-types
    record Email(String address) {}

    record Settings(String theme, int fontSize) {}

    enum Plan {
        FREE,
        PAID
    }

    static final class Accounts extends SqlRelation<Accounts> {
        final Attribute<Long> id = attribute("id", Long.class, options -> options.column("account_no"));
        final Attribute<Plan> plan = attribute("plan", Plan.class);
        final Attribute<Settings> settings = attribute("settings", Settings.class);
        final Attribute<Email> email = attribute(
                "email",
                Email.class,
                options -> options.converter(Converter.of(Email.class, String.class, Email::new, Email::address)));
    }
    // end example

    record Primitives(int i, long l, double d, boolean b) {}

    TypesTest(TestDatabase kind) {
        box = new Sandbox(kind);
    }

    @AfterEach
    void close() {
        box.close();
    }

    @Test
    void numbersKeepTheirExtremes() {
        roundTrip("int", Integer.MIN_VALUE, 0, Integer.MAX_VALUE);
        roundTrip("smallint", -32768, 32767);
        roundTrip("bigint", Long.MIN_VALUE, Long.MAX_VALUE);
        roundTrip("double precision", -Double.MAX_VALUE, 0.1 + 0.2, Double.MIN_NORMAL);
        roundTrip(
                "decimal(15, 4)",
                new BigDecimal("-99999999999.9999"),
                new BigDecimal("0.0001"),
                new BigDecimal("5.0000"));
        roundTrip("boolean", false, true);
        if (box.kind != TestDatabase.SQLITE) {
            roundTrip(box.isMySql() ? "float" : "real", -1.2345678f, 3.4e38f);
            roundTrip("decimal(40, 10)", new BigDecimal("123456789012345678901234567890.0123456789"));
        }
    }

    @Test
    void textBytesAndUuidsStayAsTheyAre() {
        roundTrip("varchar(40)", "", "I\u0131i\u0130 \uD83D\uDE00", "'; -- \\ \" ? {0}", "007");
        roundTrip(box.kind == TestDatabase.POSTGRESQL ? "bytea" : "varbinary(9)", new byte[0], new byte[] {
            0, -1, '\\', '\''
        });
        roundTrip("uuid", new UUID(0, 0), UUID.fromString("123e4567-e89b-42d3-a456-426614174000"));
    }

    @Test
    void aNulCharacterIsKeptOrRefused() {
        if (box.kind == TestDatabase.POSTGRESQL) {
            assertThatThrownBy(() -> roundTrip("text", "a\0b"))
                    .isInstanceOfSatisfying(ConversionException.class, refusal -> assertThat(refusal.isOfInput())
                            .isTrue());
        } else {
            roundTrip("varchar(9)", "a\0b", "a\0c", "a");
        }
    }

    @Test
    void localTimesKeepTheirExtremesAndTheHourThatAZoneSkips() {
        for (String zone : List.of("America/New_York", "Pacific/Apia")) {
            Zones.in(zone, () -> {
                roundTrip(
                        "date",
                        LocalDate.of(1000, 1, 1),
                        LocalDate.of(1582, 10, 10),
                        LocalDate.of(2011, 12, 30),
                        LocalDate.of(9999, 12, 31));
                roundTrip("time(6)", LocalTime.MIDNIGHT, LocalTime.of(23, 59, 59, 999_999_000));
                roundTrip(
                        "$datetime",
                        LocalDateTime.of(1000, 1, 1, 0, 0),
                        LocalDateTime.of(2023, 3, 12, 2, 30),
                        LocalDateTime.of(9999, 12, 31, 23, 59, 59, 999_999_000));
            });
        }
    }

    @Test
    void anInstantIsTheSameInAnyZoneAndIsUtcInAZonelessColumn() {
        Instant at = Instant.parse("2023-11-05T06:30:00.123456Z");
        String zoned = box.isMySql() ? "timestamp(6) null" : "timestamp with time zone";
        box.run("create table $t (at $datetime, zoned " + zoned + ")");

        Zones.in(
                "Asia/Kathmandu",
                () -> box.open(Events.class, inSessionZone("+05:45")).commands().create(row("at", at, "zoned", at)));

        Zones.in("America/New_York", () -> {
            Events events = box.open(Events.class, inSessionZone("-05:00"));
            assertThat(events.where(Map.of("at", at, "zoned", at)).one().toMap())
                    .containsEntry("at", at)
                    .containsEntry("zoned", at);
            assertThat(events.where(Map.of("zoned", List.of(at))).max(events.attr("zoned")))
                    .contains(at);
            assertThat(box.open(Sandbox.Any.class).one().get("at"))
                    .isEqualTo(LocalDateTime.ofInstant(at, ZoneOffset.UTC));
        });
    }

    @Test
    void primitivesAreReadAndANullIntoOneIsNamed() {
        Sandbox.Any table = box.create("i int, l int, d double precision, b boolean");
        table.insertAll(List.of(row("i", 0, "l", 0, "d", 0.0, "b", false)));
        assertThat(table.mapTo(Primitives.class).one()).isEqualTo(new Primitives(0, 0, 0, false));

        table.everyRow().update(row("l", null));
        assertThatThrownBy(() -> table.mapTo(Primitives.class).one())
                .isInstanceOf(DataAccessException.class)
                .hasMessageContaining("'l'");
    }

    @Test
    void jsonIsADocumentAndAnEnumHasItsLabels() {
        String labels = "('it''s', 'b')";
        box.run(
                switch (box.kind) {
                    case POSTGRESQL -> "create type $t_e as enum " + labels + "; create table $t (j json, e $t_e)";
                    case SQLITE -> "create table $t (j json, e text)";
                    default -> "create table $t (j json, e enum" + labels + ")";
                });
        Sandbox.Any table = box.open(Sandbox.Any.class);
        Object document = table.container().json().readTree("{\"a\": [1, \"\u0131\"]}");

        assertThat(table.commands().create(row("j", document, "e", "it's")).toMap())
                .containsEntry("j", document)
                .containsEntry("e", "it's");
        assertThat(table.where(Map.of("e", List.of("it's", "b"))).count()).isEqualTo(1);
        assertThat(table.schema().field("e").column().type().labels())
                .isEqualTo(box.kind == TestDatabase.SQLITE ? List.of() : List.of("it's", "b"));
    }

    @Test
    void declaredTypesAreConvertedFromTheirColumns() {
        Accounts accounts = box.run(
                        "create table $t (account_no $id, email varchar(40), plan varchar(9), settings json, note text)")
                .open(Accounts.class);
        Map<String, Object> input =
                row("email", new Email("a@example.org"), "plan", Plan.PAID, "settings", new Settings("dark", 12));

        assertThat(accounts.commands().create(input).toMap())
                .containsAllEntriesOf(input)
                .containsEntry("id", 1L)
                .containsKey("note");
        assertThat(accounts.where(accounts.email.eq(new Email("a@example.org")), accounts.plan.eq(Plan.PAID))
                        .pluck(accounts.settings))
                .containsExactly(new Settings("dark", 12));
        assertThat(accounts.pluck(accounts.id)).containsExactly(1L);
    }

    @Test
    void aTypeThatIsNotKnownIsReadAsText() {
        String[] type =
                switch (box.kind) {
                    case POSTGRESQL -> new String[] {"point", "(1,2)"};
                    case H2 -> new String[] {"geometry", "POINT (1 2)"};
                    case SQLITE -> new String[] {"whatever", "x"};
                    default -> new String[] {"point", "POINT(1 2)"};
                };
        Sandbox.Any table = box.create("id $id, odd " + type[0]);

        assertThat(table.commands().createAll(Collections.nCopies(9, row("odd", type[1]))))
                .extracting(each -> each.get("odd"))
                .containsOnly(type[1]);
    }

    @Test
    void mySqlsSmallAndUnsignedNumbersAreExact() {
        assumeTrue(box.isMySql());
        box.run(
                "create table $t (level tinyint(1), big int unsigned, huge bigint unsigned, bits bit(9), flag bit(1), y year)",
                "insert into $t values (5, 4000000000, 18446744073709551615, 257, 1, 2026)");
        BigDecimal huge = new BigDecimal("18446744073709551615");

        assertThat(box.open(Levels.class).where(Map.of("huge", huge)).one().toMap())
                .isEqualTo(row(
                        "level",
                        5,
                        "big",
                        4_000_000_000L,
                        "huge",
                        huge,
                        "bits",
                        new BigDecimal(257),
                        "flag",
                        true,
                        "y",
                        2026));
        assertThatThrownBy(() -> box.open(Sandbox.Any.class).one())
                .isInstanceOf(ConversionException.class)
                .hasMessageContaining("'level'");
    }

    @Test
    void sqlitesDefaultTimestampsCompareAndSortWithOurs() {
        assumeTrue(box.kind == TestDatabase.SQLITE);
        Events events =
                box.run("create table $t (at text default current_timestamp)").open(Events.class);
        Instant first = events.commands().create(row()).get(events.at);
        events.insertAll(List.of(
                row("at", first.plusSeconds(60)), row("at", first.plusMillis(1)), row("at", first.minusMillis(500))));

        assertThat(events.order(events.at).pluck(events.at))
                .containsExactly(first.minusMillis(500), first, first.plusMillis(1), first.plusSeconds(60));
        assertThat(events.where(events.at.eq(first)).count()).isEqualTo(1);
    }

    @Test
    void sqliteNeitherReadsNorWritesWhatItWouldLose() {
        assumeTrue(box.kind == TestDatabase.SQLITE);
        Sandbox.Any table = box.create("n int, d decimal(30, 2), r real");
        box.run("insert into $t (n) values (1.5), ('abc'), (5000000000)");

        for (int skipped = 0; skipped < 3; skipped++) {
            assertThatThrownBy(table.offset(skipped).limit(1)::toList)
                    .isInstanceOf(ConversionException.class)
                    .hasMessageContaining("'n'");
        }
        assertThatThrownBy(() -> table.commands().create(row("d", new BigDecimal("12345678901234567.89"))))
                .hasMessageContaining("15 digits");
        assertThatThrownBy(() -> table.commands().create(row("r", Double.NaN))).hasMessageContaining("NaN");
    }

    private SqlGateway inSessionZone(String offset) {
        HikariDataSource pool = box.pool(1);
        if (box.isMySql()) {
            JdbcClient.create(pool).sql("set time_zone = '" + offset + "'").update();
        } else if (box.kind != TestDatabase.SQLITE) {
            JdbcClient.create(pool).sql("set time zone '" + offset + "'").update();
        }
        return SqlGateway.of(pool);
    }

    /** Writes each value and null, alone and in bulk, and finds each by equality and in short and long lists. */
    private void roundTrip(String type, Object... values) {
        try (Sandbox own = new Sandbox(box.kind)) {
            Sandbox.Any table = own.create("id $id, v " + type);
            for (Object value : Arrays.copyOf(values, values.length + 1)) {
                assertThat(table.commands().create(row("v", value)).get("v"))
                        .as(type)
                        .isEqualTo(value);
                table.insertAll(Collections.nCopies(9, row("v", value)));
                Attribute<Object> v = table.attr("v");
                assertThat(table.where(v.eq(value)).pluck(v))
                        .as(type)
                        .hasSize(10)
                        .allSatisfy(read -> assertThat(read).isEqualTo(value));
                if (!(value instanceof byte[])) {
                    assertThat(table.select(v).distinct().order(v).pluck(v))
                            .as(type)
                            .contains(value);
                }
                for (int size : value == null ? new int[0] : new int[] {2, 300}) {
                    assertThat(table.where(v.in(Collections.nCopies(size, value)))
                                    .count())
                            .as("%s in %d", type, size)
                            .isEqualTo(10);
                }
            }
        }
    }
}
