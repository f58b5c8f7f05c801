package dev.rom.sql.internal.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.sql.dialect.Diagnostics.Kind;
import java.sql.SQLException;
import java.util.Locale;
import java.util.ResourceBundle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PostgresErrorsTest {
    @ParameterizedTest
    @ValueSource(strings = {"ko", "ru"})
    void tooManyParametersAreALimitInTheDriversOtherLanguages(String language) {
        ResourceBundle messages =
                ResourceBundle.getBundle("org.postgresql.translation.messages", Locale.forLanguageTag(language));
        String english = messages.keySet().stream()
                .filter(key -> key.contains("can have at most"))
                .findFirst()
                .orElseThrow();

        assertThat(kind(english)).isEqualTo(Kind.LIMIT);
        assertThat(kind(messages.getString(english))).isEqualTo(Kind.LIMIT);
    }

    @Test
    void theServersInvalidParameterIsABadValue() {
        assertThat(kind("ERROR: unit \"PreparedStatement\" not recognized")).isEqualTo(Kind.BAD_VALUE);
    }

    private static Kind kind(String message) {
        return new PostgresErrors().diagnose(new SQLException(message, "22023")).kind();
    }
}
