package dev.rom.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.Container;
import dev.rom.core.Limits;
import dev.rom.core.Rom;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.spi.StatementListener;
import dev.rom.core.spi.Store;
import dev.rom.core.spi.StoreContext;
import dev.rom.sql.SqlGateway;
import dev.rom.tck.server.TestDatabase;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What reaches the container's cache of plans, and the statement caches of driver and server. */
class CachesTest {
    private final AtomicInteger planned = new AtomicInteger();
    private final Set<String> texts = new HashSet<>();

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void listsOfDifferingLengthShareOnePlanAndFewTexts(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind);
                Container rom = open(box, Limits.defaults())) {
            Items items = rom.relation(Items.class);
            for (int length = 1; length <= 300; length++) {
                List<Long> keys = LongStream.rangeClosed(1, length).boxed().toList();
                assertThat(items.where(items.id.in(keys)).toList()).hasSize(Math.min(length, 5));
            }

            assertThat(planned).hasValue(1);
            assertThat(texts).hasSizeLessThan(20);
        }
    }

    @ParameterizedTest
    @MethodSource(Sandbox.ALL)
    void limitsShareOnePlanAndLargeOnesOneText(TestDatabase kind) {
        try (Sandbox box = new Sandbox(kind);
                Container rom = open(box, Limits.defaults())) {
            Items items = rom.relation(Items.class);
            for (int limit = 1; limit <= 200; limit++) {
                if (limit == 129) {
                    texts.clear();
                }
                assertThat(items.where(items.id.gt(0L)).limit(limit).offset(1).toList())
                        .hasSize(Math.min(limit, 4));
            }

            assertThat(planned).hasValue(1);
            assertThat(texts).hasSize(1);
        }
    }

    @Test
    void insertsOfDifferingLengthShareOnePlan() {
        try (Sandbox box = new Sandbox(TestDatabase.H2);
                Container rom = open(box, Limits.defaults())) {
            for (int length = 1; length <= 40; length++) {
                assertThat(rom.relation(Items.class).insertAll(Collections.nCopies(length, Map.of("a", 1))))
                        .isEqualTo(length);
            }

            assertThat(planned).hasValue(1);
        }
    }

    @Test
    void noMorePlansAreKeptThanTheLimitAllows() {
        assertThat(plannedAgain(Limits.defaults())).isZero();
        assertThat(plannedAgain(Limits.defaults().cachedPlans(10))).isGreaterThanOrEqualTo(90);
    }

    /** Runs a hundred different queries twice, the latest first, and counts those that were planned again. */
    private int plannedAgain(Limits limits) {
        try (Sandbox box = new Sandbox(TestDatabase.H2);
                Container rom = open(box, limits)) {
            Items items = rom.relation(Items.class);
            IntStream.range(0, 100)
                    .forEach(n -> items.select(items.a.as("a" + n)).toList());
            planned.set(0);
            IntStream.range(0, 100)
                    .forEach(n -> items.select(items.a.as("a" + (99 - n))).toList());
            return planned.get();
        }
    }

    private Container open(Sandbox box, Limits limits) {
        Items.filled(box);
        SqlGateway real = SqlGateway.of(box.database.dataSource());
        Gateway counting = new Gateway() {
            @Override
            public String adapter() {
                return real.adapter();
            }

            @Override
            public Store open(StoreContext context) {
                Store store = real.open(context);
                return (Store) Proxy.newProxyInstance(
                        getClass().getClassLoader(), new Class<?>[] {Store.class}, (proxy, method, arguments) -> {
                            planned.addAndGet(method.getName().equals("prepare") ? 1 : 0);
                            return method.invoke(store, arguments);
                        });
            }
        };
        return Rom.container(config -> config.gateway("default", counting)
                .register(Items.class)
                .dataset(Items.class, box.table)
                .limits(limits)
                .listener(event -> {
                    texts.add(event.text());
                    return StatementListener.Completion.NONE;
                }));
    }
}
