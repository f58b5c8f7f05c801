package dev.rom.tck.sql;

import static dev.rom.tck.sql.Sandbox.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Attribute;
import dev.rom.core.changeset.Changeset;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.ValidationError;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.server.TestDatabase;
import java.util.Currency;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TextFormsTest {
    static final class Markets extends SqlRelation<Markets> {
        final Attribute<Currency> currency = attribute("currency", Currency.class);
        final Attribute<Locale> locale = attribute("locale", Locale.class);
    }

    record Market(Currency currency, Locale locale) {}

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void aCurrencyIsStoredByItsCodeAndALocaleByItsTag(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind)) {
            Markets markets = box.run(
                            "create table $t (id int primary key, currency char(3), locale varchar(20))",
                            "insert into $t values (1, 'GBP', 'en_GB'), (2, 'EU', null)")
                    .open(Markets.class);

            markets.commands().create(row("id", 3, "currency", Currency.getInstance("EUR"), "locale", Locale.GERMANY));

            assertThat(box.jdbc()
                            .sql("select currency, locale from " + box.table + " where id = 3")
                            .query()
                            .singleRow()
                            .values())
                    .containsExactly("EUR", "de-DE");
            assertThat(markets.byPk(1).mapTo(Market.class).one())
                    .isEqualTo(new Market(Currency.getInstance("GBP"), Locale.UK));
            assertThatThrownBy(markets.byPk(2)::one)
                    .isInstanceOf(ConversionException.class)
                    .hasMessageContaining("no valid Currency");
            assertThat(Changeset.update(markets.byPk(1), row("currency", "USD", "locale", "no such"))
                            .errors())
                    .extracting(ValidationError::field)
                    .containsExactly("locale");
        }
    }
}
