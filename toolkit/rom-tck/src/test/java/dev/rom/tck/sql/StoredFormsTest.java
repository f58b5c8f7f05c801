package dev.rom.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Attribute;
import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.core.Rows;
import dev.rom.core.error.InvalidInputException;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.CRC32;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;

/** What the first release stores and hands out. Later versions add fixtures, and never change these. */
class StoredFormsTest {
    private static final List<Form> FORMS = List.of(
            new Form(
                    1,
                    Instant.parse("2026-01-31T12:00:00.123456789Z"),
                    LocalDateTime.parse("2026-03-29T02:30"),
                    LocalDate.parse("2024-02-29"),
                    LocalTime.parse("23:59:59.5"),
                    OffsetTime.parse("08:15+05:30"),
                    UUID.fromString("0190a3b2-7c4d-7e5f-8a6b-0c1d2e3f4a5b"),
                    UUID.fromString("00112233-4455-6677-8899-aabbccddeeff"),
                    new BigDecimal("19.90"),
                    new BigDecimal("12345678901234567890.0000000001"),
                    true,
                    Stage.IN_REVIEW,
                    Duration.ofMinutes(90),
                    new Note("it's \"é\"", List.of(1, 2))),
            new Form(
                    2,
                    Instant.parse("1969-12-31T23:59:59Z"),
                    LocalDateTime.parse("0001-01-01T00:00:00.001"),
                    LocalDate.parse("9999-12-31"),
                    LocalTime.MIDNIGHT,
                    OffsetTime.parse("00:00:01Z"),
                    new UUID(0, 0),
                    new UUID(-1, -1),
                    new BigDecimal("-3.00"),
                    new BigDecimal("0.10"),
                    false,
                    Stage.DRAFT,
                    Duration.ZERO,
                    new Note("", List.of())));

    enum Stage {
        DRAFT,
        IN_REVIEW
    }

    record Note(String text, List<Integer> pages) {}

    record Form(
            long id,
            Instant moment,
            LocalDateTime wall,
            LocalDate day,
            LocalTime clock,
            OffsetTime zoned,
            UUID token,
            UUID packed,
            BigDecimal price,
            BigDecimal exact,
            boolean flag,
            Stage stage,
            Duration span,
            Note note) {}

    static final class Forms extends SqlRelation<Forms> {
        final Attribute<Instant> moment = attribute("moment", Instant.class);
        final Attribute<OffsetTime> zoned = attribute("zoned", OffsetTime.class);
        final Attribute<UUID> token = attribute("token", UUID.class);
        final Attribute<UUID> packed = attribute("packed", UUID.class);
        final Attribute<BigDecimal> price = attribute("price", BigDecimal.class);
        final Attribute<BigDecimal> exact = attribute("exact", BigDecimal.class);
        final Attribute<Stage> stage = attribute("stage", Stage.class);
        final Attribute<Duration> span = attribute("span", Duration.class);
        final Attribute<Note> note = attribute("note", Note.class);
    }

    private final Database database = TestDatabase.SQLITE.create();
    private final JdbcClient jdbc = JdbcClient.create(database.dataSource());
    private final Container container;
    private final Forms forms;

    StoredFormsTest() {
        new ResourceDatabasePopulator(false, false, "UTF-8", new ClassPathResource("formats/sqlite-1.sql"))
                .execute(database.dataSource());
        container = Rom.container(config ->
                config.gateway("default", SqlGateway.of(database.dataSource())).register(Forms.class));
        forms = container.relation(Forms.class);
    }

    @AfterEach
    void close() {
        container.close();
        database.close();
    }

    @Test
    void theFixturesRowsAreReadAndFoundByTheirValues() {
        assertThat(forms.mapTo(Form.class).toList()).isEqualTo(FORMS);
        for (Form form : FORMS) {
            assertThat(forms.where(
                                    forms.moment.eq(form.moment),
                                    forms.token.eq(form.token),
                                    forms.packed.eq(form.packed))
                            .where(forms.price.eq(form.price), forms.stage.eq(form.stage))
                            .mapTo(Form.class)
                            .toList())
                    .containsExactly(form);
        }
    }

    @Test
    void theSameValuesAreWrittenAsTheFixtureHasThem() {
        List<Map<String, Object>> before =
                jdbc.sql("select * from forms").query().listOfRows();

        forms.everyRow().delete();
        forms.insertAll(FORMS);

        List<Map<String, Object>> after =
                jdbc.sql("select * from forms").query().listOfRows();
        assertThat(after).usingRecursiveComparison().withStrictTypeChecking().isEqualTo(before);
    }

    @Test
    void theFixturesCursorIsStillHandedOutAndTaken() {
        String cursor = jdbc.sql("select body from cursors").query(String.class).single();
        Rows<Form> ordered = forms.order(forms.moment.desc(), forms.price.asc(), forms.token.asc(), forms.stage.asc())
                .mapTo(Form.class);

        assertThat(ordered.pageAfter(null, 1).next()).contains(cursor);
        assertThat(ordered.pageAfter(cursor, 1).items()).containsExactly(FORMS.get(1));
    }

    @Test
    void aForgedCursorWithAValueOfAnotherKindOrOfAbsurdSizeIsRefused() {
        Forms ordered = forms.order(forms.price);

        assertThat(ordered.pageAfter(forged(5, "0"), 5).items()).hasSize(1);
        for (String cursor : List.of(forged(1, "cheap"), forged(12, "2026-01-01"), forged(5, "1E+999999999"))) {
            assertThatThrownBy(() -> ordered.pageAfter(cursor, 5)).isInstanceOf(InvalidInputException.class);
        }
    }

    /** Returns a cursor with a sound checksum, for the order by price. */
    private static String forged(int tag, String price) {
        ByteBuffer bytes = ByteBuffer.allocate(16 + price.length());
        bytes.put((byte) 1).put((byte) tag).putInt(price.length()).put(price.getBytes(StandardCharsets.UTF_8));
        bytes.put((byte) 2).putInt(1).put((byte) '1');
        CRC32 checksum = new CRC32();
        checksum.update(bytes.array(), 0, bytes.position());
        checksum.update("forms[.pricefalsefalse, .idfalsefalse]".getBytes(StandardCharsets.UTF_8));
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(bytes.putInt((int) checksum.getValue()).array());
    }
}
