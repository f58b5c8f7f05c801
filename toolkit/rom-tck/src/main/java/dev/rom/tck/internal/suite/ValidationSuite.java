package dev.rom.tck.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Struct;
import dev.rom.core.changeset.Changeset;
import dev.rom.core.changeset.Rule;
import dev.rom.core.error.CheckViolationException;
import dev.rom.core.error.ValidationError;
import dev.rom.core.error.ValidationException;
import dev.rom.core.spi.Capability;
import dev.rom.tck.harness.Adapter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;

/** What changesets refuse, by their rules, the schema and the store. */
public abstract class ValidationSuite extends ShopSuite {
    protected ValidationSuite(Adapter adapter) {
        super(adapter);
    }

    @Test
    void allErrorsAreGatheredByFieldWithACodeAndAMessage() {
        Changeset<Struct> changeset = Changeset.create(
                        customers, Map.of("name", "  ", "email", "x", "age", "151", "status", "vip"))
                .validate(customers.name, Rule.minLength(3))
                .require(customers.name)
                .validate(customers.email, Rule.length(3, 50), Rule.email())
                .validate(customers.age, Rule.range(0, 150), Rule.of("odd", "must be even", age -> age % 2 == 0))
                .validate(customers.status, Rule.oneOf(List.of("new", "done")).message("is no status"));

        assertThat(refusal(changeset))
                .containsExactly(
                        "name required",
                        "email too_short",
                        "email format",
                        "age too_large",
                        "age odd",
                        "status inclusion");
        assertThatThrownBy(changeset::commit)
                .isInstanceOf(DataIntegrityViolationException.class)
                .hasMessageContainingAll("relation 'customers'", "'age' must be at most 150")
                .isInstanceOfSatisfying(ValidationException.class, refused -> assertThat(
                                refused.errorsByField().get("status"))
                        .containsExactly(new ValidationError("status", "inclusion", "is no status")));
        assertThat(names()).isEmpty();
    }

    @Test
    void anUpdateIsJudgedByTheRowThatItWouldMake() {
        Customers ann = customers.byPk(customer("ann", 30).id());
        UnaryOperator<Changeset<Struct>> rules = changeset -> changeset
                .require(customers.email)
                .validate(customers.name, Rule.minLength(5))
                .validate((row, errors) -> {
                    if ("child".equals(row.get(customers.status)) && Objects.equals(row.get(customers.age), 30)) {
                        errors.add(customers.status, "too_old", "does not fit the age");
                    }
                });

        assertThat(Changeset.update(ann, Map.of("age", "31")).apply(rules).errors())
                .isEmpty();
        assertThat(refusal(Changeset.update(ann, Map.of("email", "", "status", "child"))
                        .apply(rules)))
                .containsExactly("email required", "status too_old");
    }

    @Test
    void theSchemasNotNullIsCheckedButNotWhatAPluginFills() {
        assertThat(Changeset.create(notes, Map.of()).errors())
                .containsExactly(new ValidationError("body", "required", "is required"));
        assertThat(Changeset.update(notes.byPk(note("a").id()), row("body", null))
                        .errors())
                .hasSize(1);
        assertThat(Changeset.create(notes, row("body", "a", "version", "", "created_at", null))
                        .commit()
                        .get("version"))
                .isEqualTo(0);
        assertThat(Changeset.create(notes, Map.of())
                        .extend(row -> row.with("body", "extended"))
                        .isValid())
                .isTrue();
    }

    @Test
    void theSchemasLengthCountsCharacters() {
        requiresOwnSchema();

        assertThat(refusal(Changeset.create(customers, Map.of("name", "x".repeat(21)))))
                .containsExactly("name too_long");
        assertThat(Changeset.create(customers, Map.of("name", "\u00e9".repeat(20)))
                        .commit()
                        .get("name"))
                .isEqualTo("\u00e9".repeat(20));
    }

    @Test
    void aNumberThatItsColumnWouldRoundOrRefuseIsAFieldError() {
        requiresOwnSchema();
        Struct card =
                cards.commands().create(row("customer_id", customer("ann", 1).id(), "balance", 1.5));
        Function<String, Changeset<Struct>> typing = text -> Changeset.update(cards, card, Map.of("balance", text));

        assertThat(refusal(typing.apply("1.005"))).containsExactly("balance inexact");
        assertThat(refusal(typing.apply("10000"))).containsExactly("balance overflow");
        assertThat(typing.apply("1.500").isClean()).isTrue();
        assertThat(typing.apply("-9999.99").commit().get(cards.balance)).isEqualByComparingTo("-9999.99");
    }

    @Test
    void uniquenessAndExistenceAreReportedAlongWithOtherErrors() {
        Customer ann = customer("ann", 30);
        Customer bob = customer("bob", 30);

        assertThat(refusal(Changeset.create(customers, Map.of("email", "ann@x.org"))
                        .unique(customers.email)))
                .containsExactly("name required", "email taken");
        assertThat(refusal(
                        Changeset.update(customers, bob, Map.of("name", "ann")).unique(customers.name, customers.age)))
                .containsExactly("name taken");
        assertThat(Changeset.update(customers, ann, Map.of("email", "ann@x.org"))
                        .unique(customers.email)
                        .errors())
                .isEmpty();
        assertThat(refusal(Changeset.create(purchases, Map.of("customer_id", bob.id() + 1))
                        .exists(purchases.customer)))
                .containsExactly("title required", "customer_id not_found");
        assertThat(Changeset.create(purchases, Map.of("title", "a", "customer_id", bob.id()))
                        .exists(purchases.customer)
                        .errors())
                .isEmpty();
    }

    @Test
    void aValueTakenAfterTheCheckArrivesAsAnErrorOnItsField() {
        requires(Capability.UNIQUE_KEYS);
        Changeset<Struct> overtaken = Changeset.create(customers, Map.of("name", "late", "email", "ann@x.org"))
                .unique(customers.email)
                .extend(row -> row.with("age", customer("ann", 30).age()));

        assertThat(refusal(overtaken)).containsExactly("email taken");
    }

    @Test
    void aForeignKeyViolationArrivesOnItsOwnField() {
        requires(Capability.FOREIGN_KEYS);
        Customer ann = customer("ann", 30);
        insert(cards, "customer_id", ann.id());

        assertThat(refusal(Changeset.create(
                        purchases, Map.of("title", "a", "customer_id", ann.id(), "seller_id", ann.id() + 1))))
                .containsExactly("seller_id not_found");
        assertThat(refusal(Changeset.delete(customers, ann))).containsExactly(" in_use");
    }

    @Test
    void aCheckViolationArrivesOnItsFieldOrWhereItsNameSays() {
        requiresOwnSchema();
        Changeset<Struct> unborn = Changeset.create(customers, Map.of("name", "a", "age", "-1"));

        assertThat(refusal(unborn)).containsExactly("age check");
        assertThatThrownBy(unborn.constraint("customers_age", customers.status, "is not born yet")::commit)
                .hasMessageContaining("'status' is not born yet")
                .hasCauseInstanceOf(CheckViolationException.class);
    }

    @Test
    void aTransactionGoesOnAfterTheStoreRefusedAChangeset() {
        requires(Capability.TRANSACTIONS, Capability.UNIQUE_KEYS);

        customers.gateway().transaction(() -> {
            customer("ann", 30);
            assertThat(refusal(Changeset.create(customers, Map.of("name", "b", "email", "ann@x.org"))))
                    .containsExactly("email taken");
            customer("cy", 30);
        });

        assertThat(names()).containsExactly("ann", "cy");
    }

    @Test
    void aSoftlyDeletedRowTakesAValueOnlyWhereAConstraintCountsIt() {
        requires(Capability.UPDATE_EXPRESSION);
        long id = note("gone").id();
        notes.byPk(id).delete();

        assertThat(Changeset.create(notes, row("id", id, "body", "gone"))
                        .unique(notes.id)
                        .unique(notes.body)
                        .errors())
                .extracting(error -> error.field() + " " + error.code())
                .containsExactly("id taken");
    }
}
