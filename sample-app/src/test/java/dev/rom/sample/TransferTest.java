package dev.rom.sample;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.rom.sample.Client.Answer;
import dev.rom.sample.transfer.UserImport;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

class TransferTest extends RunningBlog {
    private static final String IMPORT = "/api/users/import";
    private static final String CSV =
            "name,email,age,active\n\"Müller, Zoë\",zoe@import.test,31,false\nBo,bo@import.test,,\n";
    private static final String JSON = """
            [{"name": "Müller, Zoë", "email": "zoe@import.test", "age": 31, "active": false},
             {"name": "Bo", "email": "bo@import.test", "age": null}]""";
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    @Autowired
    UserImport userImport;

    @AfterEach
    void forgetTheImported() {
        jdbc.sql("delete from users where email like '%@import.test'").update();
    }

    private List<String> stored() {
        return jdbc.sql("select * from users where email like '%@import.test' order by id")
                .query((row, n) -> row.getString("name") + "|" + row.getString("email") + "|" + row.getObject("age")
                        + "|" + row.getBoolean("active"))
                .list();
    }

    /** Labels the file as curl does by default. */
    private Answer upload(String query, byte[] file) {
        return blog.send("POST", IMPORT + query, file, "Content-Type", "application/x-www-form-urlencoded");
    }

    private Answer upload(String file) {
        return upload("", file.getBytes(UTF_8));
    }

    private static String people(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "P,p" + i + "@import.test\n")
                .collect(Collectors.joining("", "name,email\n", ""));
    }

    static Stream<Arguments> savedFiles() {
        String mark = Character.toString(0xFEFF);
        return Stream.of(
                argumentSet("plain", "", CSV.getBytes(UTF_8)),
                argumentSet("byte-order mark", "", (mark + CSV).getBytes(UTF_8)),
                argumentSet("UTF-16", "", (mark + CSV).getBytes(UTF_16LE)),
                argumentSet("UTF-16 without a mark", "", CSV.getBytes(UTF_16BE)),
                argumentSet("named code page", "?charset=windows-1252", CSV.getBytes(WINDOWS)),
                argumentSet("UTF-8 in spite of a code page", "?charset=windows-1252", CSV.getBytes(UTF_8)),
                argumentSet("old Mac line ends", "", CSV.replace('\n', '\r').getBytes(UTF_8)),
                argumentSet(
                        "spreadsheet",
                        "",
                        ("sep=;\r\n[Draft] \"Staff\", 2026;;;;\r\n;;;;\r\n;E-Mail; Full Name ;AGE;Active;\r\n;zoe@import.test;Müller, Zoë ;31.0;NO;\r\n;;;;\r\n\r\n;bo@import.test;Bo\r\n")
                                .getBytes(UTF_8)),
                argumentSet("JSON", "", JSON.getBytes(UTF_8)),
                argumentSet("JSON in UTF-16", "", (mark + JSON).getBytes(UTF_16LE)),
                argumentSet(
                        "JSON lines",
                        "",
                        JSON.replaceAll("[\\[\\]]|,(?=\n)", "").getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("savedFiles")
    void aFileIsReadHoweverItWasSaved(String query, byte[] file) {
        assertThat(upload(query, file).expect(200).json().get("failed").asInt()).isZero();

        assertThat(stored()).containsExactly("Müller, Zoë|zoe@import.test|31|false", "Bo|bo@import.test|null|true");
    }

    static Stream<Arguments> unreadableFiles() {
        return Stream.of(
                argumentSet(
                        "code page",
                        CSV.getBytes(WINDOWS),
                        "Line 2 is not valid UTF-8. If it is in a legacy code page"),
                argumentSet("empty", new byte[0], "columns 'name' and 'email'"),
                argumentSet("no header", "Bo,bo@import.test".getBytes(UTF_8), "columns 'name' and 'email'"),
                argumentSet("twin columns", "name,email,E-mail\n".getBytes(UTF_8), "two columns for 'email'"),
                argumentSet("open quote", (CSV + "\"Al,al@import.test\n").getBytes(UTF_8), "line 4 has a quoted value"),
                argumentSet("workbook", new byte[] {'P', 'K', 3, 4, 0}, "Save it as CSV"),
                argumentSet("JSON cut short", JSON.replace("]", "").getBytes(UTF_8), "at line 2"),
                argumentSet("deep JSON", "[".repeat(100_000).getBytes(UTF_8), "nesting depth"));
    }

    @ParameterizedTest
    @MethodSource("unreadableFiles")
    void aFileThatWouldTakeGuessingIsRefusedWithTheCause(byte[] file, String cause) {
        assertThat(upload("", file).expect(400).json().get("detail").asString()).contains(cause);

        assertThat(stored()).isEmpty();
    }

    @Test
    void theContentTypeMayNameTheCodePage() {
        blog.send("POST", IMPORT, CSV.getBytes(WINDOWS), "Content-Type", "text/csv; charset=no-such")
                .expect(400);
        blog.send("POST", IMPORT, CSV.getBytes(WINDOWS), "Content-Type", "text/csv; charset=windows-1252")
                .expect(200);

        assertThat(stored().get(0)).startsWith("Müller, Zoë|");
    }

    @Test
    void halfTheRowsMayFailAndEachErrorHasItsLine() {
        JsonNode report = upload("""
                Staff
                name,email,age,phone
                "Two
                lines",a@import.test
                Again,A@import.test

                B,b@import.test,"1,234"
                C,c@import.test,1,2,3
                D,d@import.test
                E,e@import.test
                """).expect(200).json();

        assertThat(report.get("errors")
                        .valueStream()
                        .map(error ->
                                error.get("line") + " " + error.get("code").asString()))
                .containsExactly("5 taken", "7 ambiguous", "8 malformed");
        assertThat(report.get("ignoredColumns").toString()).isEqualTo("[\"phone\"]");
        assertThat(report.get("imported").asInt()).isEqualTo(3);
        assertThat(stored()).hasSize(3);
    }

    @Test
    void nothingIsKeptIfOverHalfFail() {
        JsonNode report = upload("[{\"name\": \"A\", \"email\": \"a@import.test\"}, {\"name\": \"B\"}, 7]")
                .expect(422)
                .json();

        assertThat(report.toString()).startsWith("{\"total\":3,\"imported\":0,\"failed\":2,\"rolledBack\":true");
        assertThat(stored()).isEmpty();
    }

    @Test
    void progressIsReportedLineByLine() {
        Answer answer = blog.send("POST", IMPORT, people(150).getBytes(UTF_8), "Accept", "application/x-ndjson");

        assertThat(answer.expect(200).text().lines())
                .containsExactly(
                        "{\"done\":100,\"failed\":0,\"total\":150}",
                        "{\"done\":150,\"failed\":0,\"total\":150}",
                        "{\"total\":150,\"imported\":150,\"failed\":0,\"rolledBack\":false,\"ignoredColumns\":[],\"errors\":[]}");
        assertThat(blog.send("POST", IMPORT, new byte[0], "Accept", "application/x-ndjson")
                        .expect(400)
                        .text())
                .contains("header");
    }

    @Test
    void anImportThatBreaksOffStoresNothing() {
        InputStream file = new ByteArrayInputStream(people(150).getBytes(UTF_8));

        assertThatIllegalStateException()
                .isThrownBy(() -> userImport.run(file, null, progress -> {
                    throw new IllegalStateException("The client has gone.");
                }));

        assertThat(stored()).isEmpty();
    }

    @Test
    void aFilePastALimitIsRefusedByTheLimitsName() {
        String large = people(1) + "\n".repeat(210_000);

        assertThat(upload(people(2_001)).expect(413).text()).contains("blog.upload.max-rows");
        assertThat(upload(large).expect(413).text()).contains("blog.upload.max-size");
        assertThat(uploadAsForm(IMPORT, large).expect(413).json().get("detail").asString())
                .contains("blog.upload.max-size");
        assertThat(uploadAsForm("/people/import", large).expect(413).text())
                .contains("<!DOCTYPE html>", "blog.upload.max-size");
        assertThat(stored()).isEmpty();
        uploadAsForm(IMPORT, people(1)).expect(200);
        assertThat(stored()).hasSize(1);
    }

    private Answer uploadAsForm(String path, String file) {
        String form = "--part\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\n\r\n" + file
                + "\r\n--part--\r\n";
        return blog.send("POST", path, form.getBytes(UTF_8), "Content-Type", "multipart/form-data; boundary=part");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "json"})
    void anExportImportsBack(String format) {
        List<String> names = List.of("=1+1", "'=1+1", "-", "@home", "'Tis", "a;b,\"c\"\nd", "李 😀");
        // With the others' rows in the file, which are taken, these must stay the majority.
        long others = jdbc.sql("select count(*) from users").query(Long.class).single();
        blog.post(
                        IMPORT,
                        IntStream.range(0, names.size() + (int) others)
                                .mapToObj(i -> Map.of(
                                        "name",
                                        names.get(i % names.size()),
                                        "email",
                                        "+" + i + "@import.test",
                                        "age",
                                        i % 150,
                                        "active",
                                        i % 2 == 0))
                                .toList())
                .expect(200);
        List<String> before = stored();
        Answer export = blog.get("/api/users/export." + format).expect(200);
        forgetTheImported();

        upload("", export.response().body()).expect(200);

        assertThat(stored()).hasSize(names.size() + (int) others).isEqualTo(before);
    }

    @Test
    void noCellOfTheCsvIsAFormula() {
        blog.post("/api/users", Map.of("name", "=1+1", "email", "-x@import.test"))
                .expect(201);

        Answer export = blog.get("/api/users/export.csv");

        assertThat(export.response().body()).startsWith(0xEF, 0xBB, 0xBF);
        assertThat(export.text()).contains(",'=1+1,'-x@import.test,,true,");
    }
}
