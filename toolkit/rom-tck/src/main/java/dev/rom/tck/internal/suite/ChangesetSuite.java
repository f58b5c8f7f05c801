package dev.rom.tck.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Attribute;
import dev.rom.core.Configuration;
import dev.rom.core.Struct;
import dev.rom.core.changeset.Changeset;
import dev.rom.core.changeset.ChangesetDefinition;
import dev.rom.core.changeset.Rule;
import dev.rom.core.error.NotFoundException;
import dev.rom.core.error.StaleVersionException;
import dev.rom.core.error.UsageException;
import dev.rom.tck.harness.Adapter;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** What changesets take, compare and write. */
public abstract class ChangesetSuite extends ShopSuite {
    static final class CustomerForm extends ChangesetDefinition<Customer> {
        private final Customers customers;

        CustomerForm(Customers customers) {
            super(customers, Customer.class);
            this.customers = customers;
        }

        @Override
        protected Changeset<Customer> define(Changeset<Customer> changeset) {
            return changeset.permit(customers.name, customers.age).validate(customers.age, Rule.atLeast(18));
        }
    }

    protected ChangesetSuite(Adapter adapter) {
        super(adapter);
    }

    @Override
    void configure(Configuration config) {
        super.configure(config);
        config.register(CustomerForm.class);
    }

    @Test
    void aChangesetIsImmutableAndWritesNothingUntilItIsCommitted() {
        Changeset<Struct> plain = Changeset.create(customers, Map.of("name", "ann", "age", " 30 "));

        assertThat(writes(() -> {
                    assertThat(plain.validate(customers.age, Rule.atMost(20)).isValid())
                            .isFalse();
                    assertThat(plain.isValid()).isTrue();
                    assertThat(plain.diff().toMap()).isEqualTo(Map.of("name", "ann", "age", 30));
                    assertThat(plain.original()).isEmpty();
                }))
                .isEmpty();
        assertThat(plain.mapTo(Customer.class).commit())
                .isEqualTo(customers.mapTo(Customer.class).one());
    }

    @Test
    void anAllowListDropsEveryOtherKeyAndWithoutOneAnUnknownKeyIsAnError() {
        Map<String, Object> form = Map.of("name", "ann", "age", "old", "_csrf", "token");

        assertThat(refusal(Changeset.create(customers, form)))
                .containsExactlyInAnyOrder("age invalid", "_csrf unknown");
        assertThat(Changeset.create(customers, form).permit("name").commit().get("age"))
                .isNull();
        assertThatThrownBy(() -> Changeset.create(customers, form).permit("nmae"))
                .isExactlyInstanceOf(UsageException.class)
                .hasMessageContaining("Did you mean 'name'?");
    }

    @Test
    void requestParametersAndJsonAreCastByTheAttributesType() {
        Struct fromForm = Changeset.create(
                        notes,
                        Map.of(
                                "body",
                                new String[] {"form"},
                                "createdAt",
                                List.of("2026-01-02 03:04"),
                                "customerId",
                                new String[] {""},
                                "id",
                                ""))
                .zone(ZoneId.of("Europe/Berlin"))
                .commit();
        Struct fromJson = Changeset.create(
                        notes,
                        rom().json().readTree("{\"body\": 12, \"created_on\": \"31.12.2026\", \"deletedAt\": null}"))
                .locale(Locale.GERMANY)
                .commit();

        assertThat(fromForm.toMap())
                .containsEntry("created_at", Instant.parse("2026-01-02T02:04:00Z"))
                .containsEntry("customer_id", null);
        assertThat(fromJson.toMap())
                .containsEntry("body", "12")
                .containsEntry("created_on", LocalDate.of(2026, 12, 31));
    }

    @Test
    void onlyChangedAttributesAreWrittenSoThatAnothersChangeSurvives() {
        Customer ann = customer("ann", 30);
        Changeset<Struct> changeset = Changeset.update(customers.byPk(ann.id()), Map.of("name", "ann", "age", "31"));
        customers.byPk(ann.id()).update(customers.name.to("anna"));

        assertThat(changeset.original().orElseThrow().get("age")).isEqualTo(30);
        assertThat(changeset.diff().toMap()).isEqualTo(Map.of("age", 31));
        assertThat(changeset.mapTo(Customer.class).commit()).isEqualTo(new Customer(ann.id(), "anna", 31));
    }

    @Test
    void aCleanChangesetWritesNothingAndLeavesTheTimestamp() {
        Note note = note("same");
        now = START.plusSeconds(60);
        Changeset<Note> changeset = Changeset.update(
                        notes.byPk(note.id()).mapTo(Note.class), Map.of("body", " same ", "version", "0"))
                .map(notes.body, String::strip)
                .extend(row -> row.with("customer_id", 7));

        assertThat(changeset.isClean()).isTrue();
        assertThat(writes(() -> assertThat(changeset.commit()).isEqualTo(note))).isEmpty();
        assertThat(notes.mapTo(Note.class).one()).isEqualTo(note);
    }

    @Test
    void aNullVersionOrTimestampIsNoChange() {
        Note note = note("same");
        Notes one = notes.byPk(note.id());
        Object input = row("body", "same", "version", null, "created_at", null, "updated_at", "");
        Changeset<Note> changeset = Changeset.update(one.mapTo(Note.class), input);

        assertThat(changeset.isClean()).isTrue();
        assertThat(writes(() -> assertThat(changeset.commit()).isEqualTo(note))).isEmpty();
        assertThat(Changeset.update(one, row("version", null, "created_on", null))
                        .commit()
                        .toMap())
                .containsEntry("version", 1)
                .containsEntry("created_on", null);
    }

    @Test
    void mapStepsCountTowardTheDiffAndExtendStepsDoNot() {
        Changeset<Struct> changeset = Changeset.update(
                        customers.byPk(customer("ann", 30).id()), Map.of("name", "ann"))
                .extend(row -> row.with("status", "edited"))
                .map(row -> row.with("name", row.get("name") + "a"))
                .map(customers.email, customers.name, name -> name + "@y.org");

        assertThat(changeset.diff().toMap()).isEqualTo(Map.of("name", "anna", "email", "anna@y.org"));
        assertThat(changeset.commit().toMap()).containsEntry("status", "edited").containsEntry("email", "anna@y.org");
    }

    @Test
    void aVirtualFieldIsCheckedAndMappedButNeverWritten() {
        Attribute<String> secret = customers.attr("secret", String.class);
        Function<String, Changeset<Struct>> signup =
                given -> Changeset.create(customers, Map.of("name", "ann", "secret", given, "status", "admin"))
                        .permit(customers.name)
                        .virtual(secret)
                        .require(secret)
                        .validate(secret, Rule.minLength(4))
                        .map(customers.age, secret, String::length)
                        .put(customers.status.to("guest"));

        assertThat(refusal(signup.apply("abc"))).containsExactly("secret too_short");
        assertThat(refusal(signup.apply(""))).containsExactly("secret required");
        assertThat(signup.apply("abcde").commit().toMap())
                .containsEntry("age", 5)
                .containsEntry("status", "guest")
                .doesNotContainKey("secret");
    }

    @Test
    void associateTakesTheParentsKeyWhateverTheInputSays() {
        Customer ann = customer("ann", 30);
        Changeset<Struct> purchase = Changeset.create(purchases, Map.of("title", "pen", "customer_id", ann.id() + 1));

        assertThat(purchase.associate(purchases.customer, ann).commit().get("customer_id"))
                .isEqualTo(ann.id());
        assertThat(purchase.associate(customers.purchases, ann).commit().get("customer_id"))
                .isEqualTo(ann.id());
    }

    @Test
    void aRowThatIsHeldAlreadyIsNotReadAgain() {
        Customer ann = customer("ann", 30);

        assertThat(statements(() -> assertThat(Changeset.update(customers, ann, new Customer(0, "anna", 30))
                                .diff()
                                .names())
                        .containsExactly("name")))
                .isEmpty();
        assertThat(Changeset.update(customers, ann, Map.of("email", "new@x.org"))
                        .commit()
                        .get("email"))
                .isEqualTo("new@x.org");
        assertThatThrownBy(() -> Changeset.update(customers, Map.of("name", "ann"), Map.of()))
                .hasMessageContaining("primary key");
    }

    @Test
    void aRowThatIsNotInTheViewOrHasLeftItIsNotFound() {
        long id = customer("ann", 30).id();
        Changeset<Struct> changeset = Changeset.update(customers.where(customers.age.eq(30)), Map.of("name", "anna"));
        customers.byPk(id).update(customers.age.to(31));

        assertThatThrownBy(changeset::commit).isInstanceOf(NotFoundException.class);
        assertThatThrownBy(() -> Changeset.update(customers.byPk(id + 1), Map.of()))
                .isInstanceOf(NotFoundException.class);
        assertThat(names()).containsExactly("ann");
    }

    @Test
    void aChangesetChecksTheVersionOfItsInputOrElseOfItsOriginal() {
        Notes one = notes.byPk(note("a").id());
        Changeset<Struct> overtaken = Changeset.update(one, Map.of("body", "late"));
        Changeset<Struct> deletion = Changeset.delete(one);
        Changeset.update(one, Map.of("body", "first")).commit();

        assertThatThrownBy(overtaken::commit).isInstanceOf(StaleVersionException.class);
        assertThatThrownBy(deletion::commit).isInstanceOf(StaleVersionException.class);
        assertThatThrownBy(Changeset.update(one, Map.of("body", "old form", "version", "0"))::commit)
                .isInstanceOf(StaleVersionException.class);
        assertThat(one.pluck(notes.body)).containsExactly("first");
    }

    @Test
    void aDeleteIsCheckedAndReturnsTheRow() {
        Customer ann = customer("ann", 30);
        Changeset<Customer> deletion = Changeset.delete(customers.mapTo(Customer.class), ann);

        assertThat(refusal(deletion.validate((row, errors) -> errors.add("protected", "is " + row.get("name")))))
                .containsExactly(" protected");
        assertThat(deletion.commit()).isEqualTo(ann);
        assertThat(names()).isEmpty();
    }

    @Test
    void aChangesetClassServesCreatesAndUpdates() {
        CustomerForm form = rom().command(CustomerForm.class);

        Customer ann =
                form.create(Map.of("name", "ann", "age", "18", "id", "x")).commit();

        assertThat(refusal(form.update(ann.id(), Map.of("age", "17")))).containsExactly("age too_small");
        assertThat(form.update(ann.id(), Map.of("age", "19")).commit()).isEqualTo(new Customer(ann.id(), "ann", 19));
    }

    @Test
    void theNameOfAnEmbeddedRecordPermitsNothingAndListsItsAttributes() {
        assertThatThrownBy(() -> Changeset.create(notes, Map.of()).permit("created"))
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll("embedded record", "created_at, created_on");
    }
}
