package dev.rom.elasticsearch;

import static dev.rom.elasticsearch.ElasticsearchBackend.raw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.rom.core.Attribute;
import dev.rom.core.AttributeOptions;
import dev.rom.core.Container;
import dev.rom.core.Dataset;
import dev.rom.core.Relation;
import dev.rom.core.Rom;
import dev.rom.core.Struct;
import dev.rom.core.error.ConversionException;
import dev.rom.core.error.PartialWriteException;
import dev.rom.core.error.SetupException;
import dev.rom.core.error.UniqueViolationException;
import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.tck.server.ElasticsearchServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class IndexTest {
    private final ElasticsearchBackend cluster = new ElasticsearchBackend(
            ElasticsearchGateway.builder(ElasticsearchServer.shared().url())
                    .refresh(ElasticsearchGateway.Refresh.NONE));
    private final Container rom = cluster.container(Notes.class);
    private final Notes notes = rom.relation(Notes.class);
    private final String path = "/" + cluster.namespace + "-notes";

    public static final class Notes extends ElasticsearchRelation<Notes> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<String> text = attribute("text", String.class);
        final Attribute<Double> weight = attribute("weight", Double.class);

        public Notes() {
            indexSettings("{\"refresh_interval\": -1}");
        }
    }

    @Dataset("notes")
    public static final class Wider extends Relation<Wider> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Instant> seen = attribute("seen", Instant.class);
    }

    @Dataset("notes")
    public static final class Retyped extends Relation<Retyped> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<Long> text = attribute("text", Long.class);
    }

    public static final class Accounts extends Relation<Accounts> {
        final Attribute<Long> id = attribute("id", Long.class);
        final Attribute<String> email = attribute("email", String.class, AttributeOptions::unique);
    }

    public static final class Smalls extends Relation<Smalls> {
        final Attribute<Integer> id = attribute("id", Integer.class);
    }

    @AfterEach
    void close() {
        rom.close();
        cluster.close();
    }

    @Test
    void aRowThatChangedAfterTheSearchSawItIsWrittenOnlyIfItStillMatches() {
        notes.insertAll(List.of(Map.of("id", 1, "text", "old"), Map.of("id", 2, "text", "old")));
        notes.refresh();
        notes.byPk(1).update(Map.of("weight", 1.0));
        notes.byPk(2).update(Map.of("text", "new"));
        ElasticsearchGateway trusting = ElasticsearchGateway.builder(
                        ElasticsearchServer.shared().url())
                .namespace(cluster.namespace)
                .build();

        try (Container other =
                Rom.container(config -> config.gateway("default", trusting).register(Notes.class))) {
            Notes stale = other.relation(Notes.class);

            assertThat(stale.where(stale.text.eq("old")).delete()).isOne();
            assertThat(stale.pluck(stale.id)).containsExactly(2L);
        }
    }

    @Test
    void anIndexIsCreatedRefreshedAndDeleted() {
        assertThat(notes.toList()).isEmpty();
        assertThat(notes.count()).isZero();
        assertThat(notes.createIndex()).isTrue();
        assertThat(notes.createIndex()).isFalse();

        List<Struct> created = notes.commands().createAll(List.of(Map.of("text", "a"), Map.of("text", "b")));
        assertThat(created)
                .extracting(row -> row.get(notes.id))
                .isSorted()
                .doesNotHaveDuplicates()
                .allMatch(id -> id < 1L << 53);
        assertThat(notes.count()).isZero();
        assertThat(notes.byPk(created.get(0).get(notes.id)).one()).isEqualTo(created.get(0));
        notes.refresh();
        assertThat(notes.count()).isEqualTo(2);

        notes.commands().create(Map.of("text", "a"));
        assertThat(notes.where(notes.text.eq("a")).delete()).isEqualTo(2);
        assertThat(notes.deleteIndex()).isTrue();
        assertThat(notes.deleteIndex()).isFalse();
    }

    @Test
    void anIndexThatSomebodyDeletedComesBackWithItsMappingAndNotAGuessedOne() {
        notes.commands().create(Map.of("text", "a"));
        raw("DELETE", path + "-000001", "");
        assertThat(notes.byPk(1).findOne()).isEmpty();
        notes.commands().create(Map.of("text", "b"));
        assertThat(raw("GET", path + "/_mapping", "")
                        .iterator()
                        .next()
                        .at("/mappings/properties/text/type")
                        .asString())
                .isEqualTo("keyword");
    }

    @Test
    void aNewAttributeIsMappedAndAChangedOneRefused() {
        notes.commands().create(Map.of("id", 1, "text", "kept"));
        try (Container later = cluster.container(Wider.class, Retyped.class)) {
            Wider wider = later.relation(Wider.class);
            notes.refresh();
            assertThat(wider.where(wider.seen.isNull()).order(wider.seen).pluck(wider.id))
                    .containsExactly(1L);
            wider.byPk(1).update(Map.of("seen", Instant.EPOCH));
            notes.refresh();
            assertThat(wider.where(wider.seen.eq(Instant.EPOCH)).count()).isEqualTo(1);
            assertThat(notes.pluck(notes.text)).containsExactly("kept");
            assertThatThrownBy(later.relation(Retyped.class)::toList)
                    .hasMessageContainingAll("'retyped'", "field 'text' is keyword rather than long");
        }
        raw("PUT", path + "/_mapping", "{\"_meta\": {\"rom_format\": 2}}");
        assertThatThrownBy(notes::createIndex).hasMessageContaining("format 2");
    }

    @Test
    void aPartlyFailedBulkNamesEachFailedRowByItsPlaceInTheInput() {
        notes.insertAll(List.of(Map.of("id", 10_001), Map.of("id", 10_003)));
        assertThatThrownBy(() -> notes.insertAll(LongStream.range(0, 10_005).mapToObj(i -> Map.of("id", i))))
                .hasMessageContainingAll("'notes'", "Row 10002", "Row 10004")
                .isInstanceOfSatisfying(PartialWriteException.class, partial -> {
                    assertThat(partial.written()).isEqualTo(10_003);
                    assertThat(partial.failures())
                            .extracting(failure -> failure.row(), failure -> failure.id(), failure -> failure.cause()
                                    .getClass())
                            .containsExactly(
                                    tuple(10_001L, "10001", UniqueViolationException.class),
                                    tuple(10_003L, "10003", UniqueViolationException.class));
                });
        assertThat(notes.where(notes.id.gte(7_500L)).update(Map.of("text", "many")))
                .isEqualTo(2_505);
    }

    @Test
    void aValueThatCannotBeStoredStopsTheWholeCall() {
        for (Map<String, Object> unfit :
                List.<Map<String, Object>>of(Map.of("weight", Double.NaN), Map.of("text", "é".repeat(16_384)))) {
            assertThatThrownBy(() -> notes.insertAll(List.of(Map.of("id", 1), unfit)))
                    .isInstanceOf(ConversionException.class)
                    .hasMessageContaining("'" + unfit.keySet().iterator().next() + "'");
        }
        assertThat(notes.byPk(1).exists()).isFalse();
        notes.commands().create(Map.of("id", 1));
        assertThatThrownBy(() -> notes.byPk(1).update(Map.of("id", 2)))
                .isInstanceOf(UnsupportedCapabilityException.class)
                .hasMessageContaining("primary key");
    }

    @Test
    void relationsThatCannotWorkStopTheContainer() {
        assertThatThrownBy(() -> Rom.container(config -> config.gateway("default", cluster.gateway())
                        .register(Accounts.class, Smalls.class, Notes.class)
                        .dataset(Notes.class, "notes,*")))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("[email]", "UNIQUE_KEYS", "'smalls'", "type Long", "cannot be named");
    }

    @Test
    void aNodeThatIsDownIsPassedOver() throws IOException {
        String down;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            down = "http://127.0.0.1:" + free.getLocalPort();
        }
        String up = ElasticsearchServer.shared().url();
        // example: elasticsearch-gateway
        ElasticsearchGateway gateway = ElasticsearchGateway.builder(down, up)
                .refresh(ElasticsearchGateway.Refresh.NONE)
                .timeout(Duration.ofSeconds(20))
                .build();
        // end example
        assertThat(gateway.health()).isIn("green", "yellow");
    }
}
