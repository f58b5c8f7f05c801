package dev.rom.sql.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.dao.InvalidDataAccessApiUsageException;

class SqlFileDecoderTest {

    private static final String SQL = "-- Straße\nselect 'café\n😀'\n";
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private static String read(SqlFileDecoder decoder, byte[] bytes) {
        return decoder.read(new ByteArrayResource(bytes), "q.sql");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyUnicodeFormAndLineEndGivesTheSameText(String encoding) {
        for (String mark : List.of("", "\uFEFF")) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                byte[] bytes = (mark + SQL.replace("\n", end)).getBytes(Charset.forName(encoding));

                assertThat(read(new SqlFileDecoder(), bytes)).isEqualTo(SQL);
                assertThat(read(new SqlFileDecoder(WINDOWS, 1000), bytes)).isEqualTo(SQL);
            }
        }
    }

    @Test
    void aLegacyCodePageIsRefusedWithItsLineUnlessItIsGiven() {
        byte[] bytes = "select\r\n'café'".getBytes(WINDOWS);

        assertThatThrownBy(() -> read(new SqlFileDecoder(), bytes))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContainingAll("q.sql, line 2", "0xE9 in column 5", "legacy code page");
        assertThat(read(new SqlFileDecoder(WINDOWS, 1000), bytes)).isEqualTo("select\n'café'");
    }

    @Test
    void marksLeftByJoinedFilesAndDosAreDropped() {
        assertThat(read(new SqlFileDecoder(), "\uFEFFa\n\uFEFFb\n\u001a".getBytes(StandardCharsets.UTF_8)))
                .isEqualTo("a\nb\n");
        assertThat(read(new SqlFileDecoder(), new byte[0])).isEmpty();
    }

    @Test
    void binaryAndTruncatedFilesAreRefused() {
        assertThatThrownBy(() -> read(new SqlFileDecoder(), new byte[] {'P', 'K', 3, 0}))
                .hasMessageContaining("NUL");
        assertThatThrownBy(() -> read(new SqlFileDecoder(), new byte[] {'a', 0, 'b'}))
                .hasMessageContaining("cut short");
    }

    @Test
    void aFileMayBeAsLargeAsTheLimitAndNoLarger() {
        byte[] bytes = "select 1".getBytes(StandardCharsets.UTF_8);

        assertThat(read(new SqlFileDecoder(WINDOWS, 8), bytes)).isEqualTo("select 1");
        assertThatThrownBy(() -> read(new SqlFileDecoder(WINDOWS, 7), bytes)).hasMessageContaining("limit of 7 bytes");
    }
}
