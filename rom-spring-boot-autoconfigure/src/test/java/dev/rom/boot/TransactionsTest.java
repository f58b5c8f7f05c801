package dev.rom.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rom.boot.blog.Users;
import dev.rom.boot.shop.Orders;
import dev.rom.core.Attribute;
import dev.rom.core.Relation;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.gateway.TransactionOptions;
import dev.rom.core.memory.MemoryGateway;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

@ExtendWith(OutputCaptureExtension.class)
class TransactionsTest {
    private static final String WARNING = "does not cover the default gateway";

    public static class Service {
        @Transactional
        public void onDefault(Runnable work) {
            work.run();
        }

        @Transactional(propagation = Propagation.REQUIRES_NEW)
        public void apart(Runnable work) {
            work.run();
        }

        @Transactional("reports")
        public void onReports(Runnable work) {
            work.run();
        }
    }

    static final class Notes extends Relation<Notes> {
        final Attribute<String> text = attribute("text", String.class);
    }

    @Test
    void aCallbackWaitsForItsOwnGatewaysCommitWhileAnothersTransactionRuns() {
        Contexts.shop().withBean(Service.class).run(context -> {
            Service service = context.getBean(Service.class);
            Users users = context.getBean(Users.class);
            List<String> called = new ArrayList<>();
            Consumer<String> announce = text -> afterCommit(users.gateway(), () -> called.add(text));

            failing(service::onDefault, () -> {
                service.onReports(() -> announce.accept("rolled back"));
                service.apart(() -> announce.accept("apart"));
            });
            service.onDefault(() -> {
                service.apart(users::count);
                failing(service::onReports, () -> {
                    announce.accept("committed");
                    afterCommit(context.getBean(Orders.class).gateway(), () -> called.add("reports"));
                    failing(
                            work -> users.commands().atomically(() -> {
                                work.run();
                                return true;
                            }),
                            () -> announce.accept("undone"));
                });
                assertThat(called).containsExactly("apart");
            });

            assertThat(called).containsExactly("apart", "committed");
        });
    }

    @Test
    void theApplicationsOwnMemoryGatewaysHaveTransactionManagers(CapturedOutput output) {
        Contexts.empty()
                .withBean("gateway", MemoryGateway.class, MemoryGateway::create)
                .withBean("reportsGateway", MemoryGateway.class, MemoryGateway::create)
                .withBean(Notes.class)
                .withBean(Service.class)
                .run(context -> {
                    Service service = context.getBean(Service.class);
                    Notes notes = context.getBean(Notes.class);
                    List<String> called = new ArrayList<>();

                    failing(service::onDefault, () -> notes.insertAll(List.of(Map.of("text", "lost"))));
                    failing(
                            service::onReports,
                            () -> afterCommit(
                                    context.getBean("reportsGateway", Gateway.class), () -> called.add("lost")));

                    assertThat(notes.pluck(notes.text)).isEmpty();
                    assertThat(called).isEmpty();
                });
        assertThat(output).doesNotContain(WARNING);
    }

    static class ManagerOfReports {
        @Bean
        JdbcTransactionManager mine(@Qualifier("reports") DataSource reports) {
            return new JdbcTransactionManager(reports);
        }
    }

    @Test
    void aMainManagerThatDoesNotCoverTheDefaultGatewayIsWarnedOf(CapturedOutput output) {
        Contexts.blog()
                .withUserConfiguration(GatewaysTest.ManagerFromGateway.class)
                .run(context -> assertThat(context).hasNotFailed());
        assertThat(output).doesNotContain(WARNING);

        Contexts.shop().withUserConfiguration(ManagerOfReports.class).run(context -> assertThat(context)
                .hasNotFailed());
        assertThat(output).contains(WARNING);
    }

    private static void afterCommit(Gateway gateway, Runnable callback) {
        gateway.transaction(TransactionOptions.defaults(), transaction -> {
            transaction.afterCommit(callback);
            return true;
        });
    }

    private static void failing(Consumer<Runnable> transaction, Runnable work) {
        assertThatThrownBy(() -> transaction.accept(() -> {
                    work.run();
                    throw new IllegalStateException("on purpose");
                }))
                .hasMessage("on purpose");
    }
}
