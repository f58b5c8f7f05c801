package dev.rom.tck.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.rom.core.Configuration;
import dev.rom.core.Container;
import dev.rom.core.Limits;
import dev.rom.core.Plugin;
import dev.rom.core.Struct;
import dev.rom.core.Write;
import dev.rom.core.error.InvalidInputException;
import dev.rom.core.error.NotNullViolationException;
import dev.rom.core.error.StaleVersionException;
import dev.rom.core.error.TooManyRowsException;
import dev.rom.core.graph.Graph;
import dev.rom.core.graph.Missing;
import dev.rom.core.plugin.SoftDelete;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Capability;
import dev.rom.tck.harness.Adapter;
import dev.rom.tck.harness.SqlBackend;
import dev.rom.tck.server.TestDatabase;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Writes of rows together with their associations. */
public abstract class GraphSuite extends ShopSuite {
    record Label(long id, String name) {}

    record Item(int slot, String sku) {}

    record Purchase(long id, String title, List<Item> items, List<Label> labels) {}

    record Card(long id, String code) {}

    record Buyer(long id, String name, @Nullable Card card, List<Purchase> purchases) {}

    record Receipt(
            long id,
            String title,
            @Nullable Long customerId,
            @Nullable Customer customer) {}

    record Folder(String name, List<Folder> children) {}

    protected GraphSuite(Adapter adapter) {
        super(adapter);
    }

    @Override
    void configure(Configuration config) {
        super.configure(config);
        config.limits(Limits.defaults().maxDepth(30));
    }

    @BeforeEach
    final void needsTransactions() {
        requires(Capability.TRANSACTIONS);
    }

    @Test
    void graphsAreCreatedWithEveryKeyRightAtOneInsertALevel() {
        List<Buyer> created = new ArrayList<>();

        List<String> sent = writes(() ->
                created.addAll(Graph.of(customers.mapTo(Buyer.class)).createAll(List.of(input("ann"), input("bob")))));

        assertThat(created)
                .containsExactlyElementsOf(
                        customers.order(customers.name).mapTo(Buyer.class).toList());
        for (Buyer buyer : created) {
            assertThat(buyer.card()).extracting(Card::code).isEqualTo(buyer.name() + "-card");
            assertThat(buyer.purchases())
                    .extracting(Purchase::title)
                    .containsExactly(buyer.name() + "-1", buyer.name() + "-2");
            assertThat(buyer.purchases().get(0).items()).containsExactly(new Item(1, buyer.name()), new Item(2, "b"));
            assertThat(buyer.purchases().get(0).labels())
                    .extracting(Label::name)
                    .containsExactly("gift", "rush");
        }
        assertThat(labels.count()).isEqualTo(2);
        // Without RETURNING, as on MySQL, each generated key costs a statement; the levels still go one after another.
        boolean batchesKeys = writes(() -> folders.commands().createAll(List.of(row("name", "a"), row("name", "b"))))
                        .size()
                == 1;
        assertThat(IntStream.range(0, sent.size())
                        .filter(i -> batchesKeys || i == 0 || !sent.get(i).equals(sent.get(i - 1)))
                        .mapToObj(sent::get))
                .containsExactly(
                        "insert customers",
                        "insert cards",
                        "insert purchases",
                        "insert items",
                        "insert labels",
                        "insert purchase_labels");
    }

    @Test
    void aTreeIsCreatedToAnyDepthWithinTheLimit() {
        Graph<Folder> graph = Graph.of(folders.mapTo(Folder.class));
        Folder tree = new Folder("root", List.of(chain(2), chain(25)));
        Map<String, Object> loop = new HashMap<>();
        loop.put("children", List.of(loop, loop));

        assertThatThrownBy(() -> graph.create(chain(31)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("maxDepth");
        assertThatThrownBy(() -> graph.create(loop)).hasMessageContaining("contains itself");
        assertThat(graph.create(tree)).isEqualTo(tree);
        assertThat(folders.count()).isEqualTo(28);
    }

    @Test
    void aBadRowDeepDownLeavesNothingBehind() {
        Object bad = row("name", "ann", "purchases", List.of(row("title", "a", "items", List.of(row("slot", 1)))));

        assertThatThrownBy(() -> Graph.of(customers).create(bad)).isInstanceOf(NotNullViolationException.class);

        assertThat(customers.count() + purchases.count()).isZero();
    }

    @Test
    void aWrongShapeIsRefusedWithItsPathBeforeAnythingIsSent() {
        Graph<Struct> graph = Graph.of(customers);

        assertThat(statements(() -> {
                    assertThatThrownBy(() -> graph.create(
                                    row("name", "a", "purchases", List.of(row("title", "a"), row("titel", "b")))))
                            .isInstanceOf(InvalidInputException.class)
                            .hasMessageContainingAll("customers.purchases[1]", "Did you mean 'title'?");
                    assertThatThrownBy(() -> graph.create(row("name", "a", "purchases", row("title", "a"))))
                            .hasMessageContaining("a list of rows");
                }))
                .isEmpty();
    }

    @Test
    void aParentIsCreatedLinkedChangedAndDetachedThroughBelongsTo() {
        Receipt first = Graph.of(purchases.mapTo(Receipt.class))
                .create(new Receipt(0, "pen", null, new Customer(0, "ann", 30)));
        Customer ann = customers.mapTo(Customer.class).one();
        Customer bob = customer("bob", 40);
        Graph<Receipt> graph = Graph.of(purchases.byPk(first.id()).mapTo(Receipt.class));

        assertThat(first).isEqualTo(new Receipt(first.id(), "pen", ann.id(), ann));
        assertThat(graph.update(new Receipt(first.id(), "pen", ann.id(), bob)).customerId())
                .isEqualTo(bob.id());
        assertThat(graph.update(row("customer", row("id", bob.id(), "age", 41))).customer())
                .isEqualTo(new Customer(bob.id(), "bob", 41));
        assertThat(graph.update(row("customer", null)).customerId()).isNull();
        assertThat(names()).containsExactly("ann", "bob");
    }

    @Test
    void aSharedRowCannotBeChangedByAParentThatItWasNotLinkedTo() {
        Buyer ann = buyer("ann");
        Graph<Struct> graph = Graph.of(purchases);

        for (Object customer : List.of(
                row("id", ann.id(), "name", "stolen"),
                row("id", ann.id(), "card", row("code", "stolen")),
                row("id", ann.id(), "purchases", List.of(row("title", "planted"))))) {
            assertThatThrownBy(() -> graph.create(row("title", "x", "customer", customer)))
                    .hasMessageContaining("not linked to yet");
        }
        assertThatThrownBy(() -> graph.create(row("title", "x", "customer", row("id", ann.id() + 1))))
                .hasMessageContaining("no row has");
        assertThat(customers.mapTo(Buyer.class).one()).isEqualTo(ann);
    }

    @Test
    void aGraphThatWasReadIsSavedWithoutAWrite() {
        Buyer ann = buyer("ann");

        assertThat(writes(
                        () -> assertThat(graphOf(ann).onMissing(Missing.DELETE).update(ann))
                                .isEqualTo(ann)))
                .isEmpty();
    }

    @Test
    void anUpdateWritesOnlyWhatChangedAndKeepsMissingRowsByDefault() {
        Buyer ann = buyer("ann");
        Object changed = row(
                "name",
                "ann",
                "purchases",
                List.of(
                        row(
                                "id",
                                (int) ann.purchases().get(0).id(),
                                "title",
                                "ann-1",
                                "items",
                                List.of(new Item(1, "ann"), new Item(2, "new"), new Item(3, "c"))),
                        row("title", "ann-3")));

        assertThat(writes(() -> graphOf(ann).update(changed)))
                .containsExactly("insert purchases", "update items", "insert items");

        Buyer after = customers.mapTo(Buyer.class).one();
        assertThat(after.purchases()).extracting(Purchase::title).containsExactly("ann-1", "ann-2", "ann-3");
        assertThat(after.purchases().get(0).items()).extracting(Item::sku).containsExactly("ann", "new", "c");
    }

    @Test
    void missingRowsAreDeletedOrDetachedAsChosen() {
        Buyer ann = buyer("ann");
        Buyer bob = buyer("bob");

        Buyer detached =
                graphOf(ann).onMissing(customers.purchases, Missing.DETACH).update(row("purchases", List.of()));
        Buyer deleted = graphOf(bob)
                .onMissing(Missing.DELETE)
                .onMissing(purchases.items, Missing.DELETE)
                .onMissing(purchases.labels, Missing.DELETE)
                .update(row("purchases", List.of(bob.purchases().get(1))));

        assertThat(detached).isEqualTo(new Buyer(ann.id(), "ann", ann.card(), List.of()));
        assertThat(deleted)
                .isEqualTo(
                        new Buyer(bob.id(), "bob", bob.card(), bob.purchases().subList(1, 2)));
        assertThat(purchases.pluck(purchases.title)).containsExactlyInAnyOrder("ann-1", "ann-2", "bob-2");
        assertThat(items.count()).isEqualTo(2);
        assertThat(labels.count()).isEqualTo(2);
    }

    @Test
    void aRowThatMustHaveAParentCannotBeDetached() {
        Buyer ann = buyer("ann");

        assertThatThrownBy(() -> graphOf(ann).onMissing(Missing.DETACH).update(row("name", "other", "card", null)))
                .hasMessageContaining("requires [customer_id]");
        assertThat(names()).containsExactly("ann");
    }

    @Test
    void aHasOneIsUpdatedInPlaceAndRemovedByNull() {
        Buyer ann = buyer("ann");
        long id = idOf(cards.one());

        assertThat(graphOf(ann).update(row("card", row("code", "new"))).card()).isEqualTo(new Card(id, "new"));
        assertThat(graphOf(ann)
                        .onMissing(customers.card, Missing.DELETE)
                        .update(row("card", null))
                        .card())
                .isNull();
    }

    @Test
    void linkRowsFollowTheListAndTheSharedRowsStay() {
        Purchase purchase = buyer("ann").purchases().get(0);
        Label gift = purchase.labels().get(0);
        Graph<Purchase> graph =
                Graph.of(purchases.byPk(purchase.id()).mapTo(Purchase.class)).onMissing(Missing.DELETE);

        Purchase after =
                graph.update(row("labels", List.of(row("id", gift.id()), row("name", "gift"), row("name", "sale"))));

        assertThat(after.labels()).extracting(Label::name).containsExactly("gift", "sale");
        assertThat(labels.pluck(labels.name)).containsExactlyInAnyOrder("gift", "rush", "sale");
    }

    @Test
    void aChildOfAnotherParentIsRefusedAndNothingChanges() {
        Buyer ann = buyer("ann");
        Buyer bob = buyer("bob");
        Object theirs = row("id", bob.purchases().get(0).id(), "title", "stolen");

        for (Runnable write : List.<Runnable>of(
                () -> graphOf(ann).update(row("name", "thief", "purchases", List.of(theirs))),
                () -> graphOf(ann).update(row("card", bob.card())),
                () -> graphOf(ann).update(row("purchases", List.of(row("title", "planted", "customer_id", bob.id())))),
                () -> graphOf(ann)
                        .update(row("purchases", List.of(row("title", "planted", "customer", row("id", bob.id()))))),
                () -> graphOf(ann).update(bob),
                () -> Graph.of(customers).create(row("name", "thief", "purchases", List.of(theirs))))) {
            assertThatThrownBy(write::run).isInstanceOf(InvalidInputException.class);
        }
        assertThat(customers.order(customers.name).mapTo(Buyer.class).toList()).containsExactly(ann, bob);
    }

    @Test
    void aThousandLinkRowsCostAFewStatements() {
        long id = idOf(purchases.commands().create(row("title", "big")));
        labels.insertAll(IntStream.range(0, 1000).mapToObj(i -> row("name", "l" + i)));
        Graph<Struct> graph =
                Graph.of(purchases.byPk(id).combine(purchases.labels)).onMissing(Missing.DELETE);
        List<?> all =
                IntStream.range(0, 1000).mapToObj(i -> row("name", "l" + i)).toList();

        assertThat(statements(() -> assertThat(graph.update(row("labels", all)).many(purchases.labels))
                        .hasSize(1000)))
                .hasSizeLessThan(20);
        assertThat(statements(() -> assertThat(
                                graph.update(row("labels", all.subList(0, 1))).many(purchases.labels))
                        .hasSize(1)))
                .hasSizeLessThan(20);
    }

    @Test
    void childrenGoThroughTheirPlugins() {
        Struct ann = Graph.of(customers.combine(customers.notes))
                .create(row("name", "ann", "notes", List.of(row("body", "a"), row("body", "b"))));
        long id = idOf(ann.many(customers.notes).get(0));
        Graph<Struct> graph = Graph.of(customers.byPk(idOf(ann))).onMissing(Missing.DELETE);
        now = START.plusSeconds(60);

        graph.update(row("notes", List.of(row("id", id, "body", "changed", "version", 0))));
        graph.update(row("notes", List.of(row("id", id, "body", "changed", "version", null))));

        assertThat(notes.mapTo(Note.class).toList()).containsExactly(new Note(id, "changed", START, now, 1));
        assertThat(notes.without(SoftDelete.class).count()).isEqualTo(2);
        assertThatThrownBy(() -> graph.update(row("notes", List.of(row("id", id, "body", "late", "version", 0)))))
                .isInstanceOf(StaleVersionException.class);
    }

    @Test
    void sharedRowsThatOthersCreateMeanwhileAreLinked() {
        assumeFalse(
                backend() instanceof SqlBackend sql && sql.database().kind() == TestDatabase.SQLITE,
                "needs two writers at a time");
        Deque<String> rivals = new ArrayDeque<>(List.of("gift", "rush"));
        Plugin race = new Plugin() {
            @Override
            public boolean appliesTo(Schema schema) {
                return schema.relation().equals("labels");
            }

            @Override
            public long write(Write write, Chain next) {
                String name = rivals.poll();
                if (name != null) {
                    CompletableFuture.runAsync(() -> insert(labels, "name", name), work -> new Thread(work).start())
                            .join();
                }
                return next.proceed(write);
            }
        };
        try (Container other = container(config -> configure(config.plugin(race)))) {
            List<?> wanted = List.of(row("name", "gift"), row("name", "rush"), row("name", "sale"));

            Purchase saved = Graph.of(other.relation(Purchases.class).mapTo(Purchase.class))
                    .create(row("title", "a", "labels", wanted));

            assertThat(saved.labels()).extracting(Label::name).containsExactly("gift", "rush", "sale");
            assertThat(purchases.mapTo(Purchase.class).one()).isEqualTo(saved);
            assertThat(labels.count()).isEqualTo(3);
        }
    }

    @Test
    void aDeleteReturnsTheAssociationsThatItsRowsHad() {
        Struct root = Graph.of(folders.combine(folders.children))
                .create(new Folder("root", List.of(chain(2), new Folder("leaf", List.of()))));
        Folders all = folders.where(folders.id.gte(idOf(root)));
        List<Folder> before = all.mapTo(Folder.class).toList();

        assertThatThrownBy(all.mapTo(Folder.class).commands()::delete).isInstanceOf(TooManyRowsException.class);
        assertThat(all.mapTo(Folder.class).commands().deleteAll())
                .hasSize(4)
                .containsExactlyInAnyOrderElementsOf(before);
        assertThat(folders.count()).isZero();
    }

    private Buyer buyer(String name) {
        return Graph.of(customers.mapTo(Buyer.class)).create(input(name));
    }

    private Graph<Buyer> graphOf(Buyer buyer) {
        return Graph.of(customers.byPk(buyer.id()).mapTo(Buyer.class));
    }

    private static Buyer input(String name) {
        return new Buyer(
                0,
                name,
                new Card(0, name + "-card"),
                List.of(
                        new Purchase(
                                0,
                                name + "-1",
                                List.of(new Item(1, name), new Item(2, "b")),
                                List.of(new Label(0, "gift"), new Label(0, "rush"))),
                        new Purchase(0, name + "-2", List.of(), List.of())));
    }

    private static Folder chain(int depth) {
        return new Folder("f" + depth, depth == 1 ? List.of() : List.of(chain(depth - 1)));
    }
}
