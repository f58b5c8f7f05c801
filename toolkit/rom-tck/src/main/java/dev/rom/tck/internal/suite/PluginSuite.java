package dev.rom.tck.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.core.Commands;
import dev.rom.core.Container;
import dev.rom.core.Plugin;
import dev.rom.core.Struct;
import dev.rom.core.Upsert;
import dev.rom.core.Write;
import dev.rom.core.changeset.Changeset;
import dev.rom.core.error.StaleVersionException;
import dev.rom.core.plugin.OptimisticLock;
import dev.rom.core.plugin.SoftDelete;
import dev.rom.core.plugin.Timestamps;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Capability;
import dev.rom.tck.harness.Adapter;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.springframework.dao.OptimisticLockingFailureException;

/** Timestamps, the optimistic lock and soft delete. */
public abstract class PluginSuite extends ShopSuite {
    private static final Instant LATER = START.plusSeconds(60);
    private static final Instant GIVEN = Instant.parse("2001-01-01T00:00:00Z");

    protected PluginSuite(Adapter adapter) {
        super(adapter);
    }

    @Test
    void aCreateIsStampedWithTheClocksTimeAndDate() {
        now = START.plusNanos(789);

        Struct created = notes.commands().create(row("body", "a"));

        assertThat(created.toMap())
                .containsEntry("created_at", START)
                .containsEntry("updated_at", START)
                .containsEntry("created_on", LocalDate.of(2026, 3, 2))
                .containsEntry("version", 0);
        assertThat(notes.one()).isEqualTo(created);
    }

    @Test
    void theCallersTimeWinsAndNullIsNone() {
        Note created =
                notes.mapTo(Note.class).commands().create(row("body", "a", "created_at", GIVEN, "updated_at", null));
        assertThat(created).extracting(Note::createdAt, Note::updatedAt).containsExactly(GIVEN, START);

        notes.byPk(created.id()).update(row("version", 0, "updated_at", GIVEN));

        assertThat(notes.pluck(notes.updatedAt)).containsExactly(GIVEN);
    }

    @Test
    void aRowThatIsWrittenBackKeepsItsStampUnlessThatIsNull() {
        Note read = note("a");
        Commands<Note> commands = notes.byPk(read.id()).mapTo(Note.class).commands();

        now = LATER;
        assertThat(commands.update(new Note(read.id(), "b", START, GIVEN, 0)))
                .contains(new Note(read.id(), "b", START, GIVEN, 1));
        assertThat(commands.update(notes.one().with("body", "c").with("updated_at", null)))
                .contains(new Note(read.id(), "c", START, LATER, 2));
    }

    @Test
    void aNullInAnUpdateLeavesARequiredCreationStamp() {
        notes.byPk(note("a").id()).update(row("version", 0, "created_at", null));

        assertThat(notes.pluck(notes.createdAt)).containsExactly(START);
    }

    @Test
    void aChangesetCanSetAStamp() {
        Changeset.update(notes.byPk(note("a").id()), row("updated_at", GIVEN)).commit();

        assertThat(notes.pluck(notes.updatedAt)).containsExactly(GIVEN);
    }

    @Test
    void anUpdateWithoutAVersionIsStampedAndCounted() {
        requires(Capability.UPDATE_EXPRESSION);
        long id = note("a").id();
        now = LATER;

        notes.byPk(id).update(notes.body.to("b"));

        assertThat(notes.mapTo(Note.class).one()).isEqualTo(new Note(id, "b", START, LATER, 1));
    }

    @Test
    void anUpsertKeepsTheCreationStampAndMovesTheOthers() {
        requires(Capability.UPSERT, Capability.UPDATE_EXPRESSION);
        long id = note("a").id();
        now = LATER;

        List<Note> written = notes.mapTo(Note.class)
                .commands()
                .upsertAll(
                        List.of(row("id", id, "body", "b"), row("id", id + 1000, "body", "new")),
                        Upsert.onPrimaryKey().update(notes.body));
        assertThat(written)
                .containsExactly(new Note(id, "b", START, LATER, 1), new Note(id + 1000, "new", LATER, LATER, 0));

        now = LATER.plusSeconds(1);
        notes.upsertAll(List.of(row("id", id, "body", "c")), Upsert.onPrimaryKey());
        notes.upsertAll(
                List.of(row("id", id, "body", "ignored")), Upsert.onPrimaryKey().doNothing());

        assertThat(notes.byPk(id).mapTo(Note.class).one()).isEqualTo(new Note(id, "c", START, now, 2));
    }

    @Test
    void aStaleVersionIsRefusedAndAMissingRowIsNotStale() {
        Note read = note("a");
        Commands<Note> commands = notes.byPk(read.id()).mapTo(Note.class).commands();

        assertThat(commands.update(row("body", "b", "version", 0)))
                .map(Note::version)
                .contains(1);
        assertThatThrownBy(() -> commands.update(row("body", "c", "version", 0)))
                .isInstanceOf(StaleVersionException.class)
                .isInstanceOf(OptimisticLockingFailureException.class);
        assertThatThrownBy(() -> notes.byPk(read.id()).update(read)).isInstanceOf(StaleVersionException.class);
        assertThatThrownBy(() -> commands.expecting(read).delete()).isInstanceOf(StaleVersionException.class);

        assertThat(notes.byPk(read.id() + 1).commands().update(row("body", "c", "version", 0)))
                .isEmpty();
        assertThat(notes.pluck(notes.body)).containsExactly("b");
    }

    @Test
    void oneStaleRowUndoesAnUpdateOfMany() {
        requires(Capability.TRANSACTIONS);
        insert(notes, "body, version", "a", 0, "a", 1);

        assertThatThrownBy(() -> notes.where(notes.body.eq("a")).update(row("body", "b", "version", 0)))
                .isInstanceOf(StaleVersionException.class);
        assertThat(notes.pluck(notes.body)).containsExactly("a", "a");
    }

    @Test
    void oneStaleRowUndoesABatchOfUpserts() {
        requires(Capability.UPSERT, Capability.UPDATE_EXPRESSION, Capability.TRANSACTIONS);
        long first = note("a").id();
        long second = note("a").id();
        IntFunction<List<Object>> batch = version -> List.of(
                row("id", first, "body", "b", "version", 0), row("id", second, "body", "b", "version", version));

        assertThatThrownBy(() -> notes.upsertAll(batch.apply(7), Upsert.onPrimaryKey()))
                .isInstanceOf(StaleVersionException.class);
        assertThat(notes.pluck(notes.body)).containsExactly("a", "a");

        assertThat(notes.upsertAll(batch.apply(0), Upsert.onPrimaryKey())).isEqualTo(2);
        assertThat(notes.pluck(notes.version)).containsExactly(1, 1);
    }

    @Test
    void aLockCanRequireTheVersion() {
        Commands<Struct> strict = notes.byPk(note("a").id())
                .without(OptimisticLock.class)
                .commands()
                .using(List.of(OptimisticLock.standard().required()));

        assertThatThrownBy(() -> strict.update(row("body", "b"))).hasMessageContaining("must give the 'version'");
        assertThat(strict.update(row("body", "b", "version", 0))).isPresent();
    }

    @Test
    void aSoftlyDeletedRowIsHiddenUntilThePluginIsLifted() {
        requires(Capability.UPDATE_EXPRESSION);
        long id = note("a").id();
        Notes all = notes.without(SoftDelete.class);
        now = LATER;

        assertThat(notes.byPk(id).commands().delete()).isPresent();

        assertThat(notes.count()).isZero();
        assertThat(notes.byPk(id).delete()).isZero();
        assertThat(notes.byPk(id).update(notes.body.to("b"))).isZero();
        assertThat(all.one().toMap()).containsEntry("deleted_at", LATER).containsEntry("updated_at", LATER);

        all.byPk(id).update(row("deleted_at", null));
        assertThat(notes.pluck(notes.body)).containsExactly("a");

        all.byPk(id).delete();
        assertThat(all.count()).isZero();
    }

    @Test
    void softDeleteReachesCombinedChildren() {
        long ann = customer("ann", 1).id();
        insert(notes, "customer_id, body, deleted_at", ann, "kept", null, ann, "gone", START);

        assertThat(customers.combine(customers.notes).one().many(customers.notes))
                .hasSize(1);
        assertThat(customers
                        .combine(customers.notes, view -> view.without(SoftDelete.class))
                        .one()
                        .many(customers.notes))
                .hasSize(2);
    }

    @Test
    void softDeleteReachesJoinsAndSubqueries() {
        requires(Capability.JOIN, Capability.SUBQUERY);
        // spotless:off
        insert(notes, "customer_id, body, deleted_at",
                customer("ann", 1).id(), "kept", null,
                customer("bob", 1).id(), "gone", START);
        // spotless:on

        assertThat(customers.join(customers.notes).pluck(customers.name)).containsExactly("ann");
        assertThat(customers.where(customers.has(customers.notes)).pluck(customers.name))
                .containsExactly("ann");
        assertThat(customers.leftJoin(customers.notes).order(customers.name).pluck(notes.body))
                .containsExactly("kept", null);
        assertThat(customers
                        .join(customers.notes, notes.without(SoftDelete.class))
                        .count())
                .isEqualTo(2);
    }

    @Test
    void aPluginOfTheContainerAppliesWhereItFits() {
        try (Container other = container(config -> config.register(Labels.class, Folders.class)
                .plugin(new Plugin() {
                    @Override
                    public boolean appliesTo(Schema schema) {
                        return schema.find("parent_id").isPresent();
                    }

                    @Override
                    public long write(Write write, Chain next) {
                        return next.proceed(write.mapRows(row -> row.with("name", "plugged")));
                    }
                })
                .plugin(Timestamps.standard())
                .plugin(SoftDelete.standard())
                .plugin(OptimisticLock.standard()))) {
            assertThat(other.relation(Folders.class)
                            .commands()
                            .create(row("name", "a"))
                            .get("name"))
                    .isEqualTo("plugged");
            assertThat(other.relation(Labels.class)
                            .commands()
                            .create(row("name", "a"))
                            .get("name"))
                    .isEqualTo("a");
        }
    }
}
