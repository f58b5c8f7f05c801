package dev.rom.sql.internal.mysql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.sql.dialect.Diagnostics.Diagnosis;
import dev.rom.sql.dialect.Diagnostics.Kind;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

/** Diagnostics that only a MySQL server sends, which no test can run. */
class MySqlErrorsTest {
    @Test
    void errorsWithoutATellingStateAreKnownByTheirNumber() {
        assertThat(diagnose(1525, "Incorrect DATETIME value: 'never'").kind()).isEqualTo(Kind.BAD_VALUE);
        assertThat(diagnose(3065, "").kind()).isEqualTo(Kind.STATEMENT);
        assertThat(diagnose(3024, "").kind()).isEqualTo(Kind.TIMEOUT);
        assertThat(diagnose(1038, "").kind()).isEqualTo(Kind.LIMIT);
        assertThat(diagnose(1105, "").kind()).isEqualTo(Kind.OTHER);
    }

    @Test
    void constraintsAreNamedWithoutTheirTable() {
        assertThat(diagnose(1062, "Duplicate entry 'a.b' for key 'users.users_email'")
                        .constraint())
                .isEqualTo("users_email");
        assertThat(diagnose(3819, "Check constraint 'users_chk_1' is violated.").constraint())
                .isEqualTo("users_chk_1");
    }

    private static Diagnosis diagnose(int code, String message) {
        return new MySqlErrors().diagnose(new SQLException(message, "HY000", code));
    }
}
